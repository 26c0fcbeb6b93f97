import { createHash, verify } from 'node:crypto'
import { decodeJwt, decodeProtectedHeader } from 'jose'
import { describe, expect, test } from 'vitest'
import { verifyStatusListJwt } from '@/lib/formats/status-list/verify-status-list'
import { readCertificates } from '@/lib/formats/x509/pem'
import { verifyKeyAttestation } from '@/lib/protocol/attestation/key-attestation'
import { verifyWalletAttestation } from '@/lib/protocol/attestation/wallet-attestation'
import { activatedClient } from '../../support/backend-client'
import { sharedServer } from '../../support/shared-server'

const server = sharedServer()
const MESSAGE = 'to be signed'
const hash = createHash('sha256').update(MESSAGE).digest('base64url')

const anchors = async () => readCertificates(await (await fetch(`${server.url}/trust/wallet-providers.pem`)).text())
const toSign = (...keys) => ['signer/signatures', { hashes: keys.map(({ handle }) => ({ handle, hash })) }]
const newBatch = async (client, count = 2) =>
  (await client.inSession('batch-keys', { batches: [{ count, nonce: 'n' }] })).batches[0]
const isSignedBy = ({ jwk }, signature) =>
  verify(
    'sha256',
    Buffer.from(MESSAGE),
    { key: jwk, format: 'jwk', dsaEncoding: 'ieee-p1363' },
    Buffer.from(signature, 'base64url'),
  )

describe('attestations', () => {
  test('chain to the published anchor, name the signer’s keys, and have a valid status entry', async () => {
    const link = await (await activatedClient(server.url)).inSession('issuer-keys', {})
    const trust = { anchors: await anchors(), now: new Date() }
    const wallet = await verifyWalletAttestation(link.wallet_attestation, trust.anchors, trust.now)
    const dpop = await verifyKeyAttestation(link.dpop_key_attestation, trust.anchors, trust.now)
    expect(wallet).toMatchObject({ clientId: `${server.url}/wallet`, key: link.attestation_key.jwk })
    expect(dpop.keys).toEqual([link.dpop_key.jwk])

    for (const { reference, maintainedUntil } of [wallet.status, dpop.status]) {
      const list = await verifyStatusListJwt(await (await fetch(reference.uri)).text(), {
        ...trust,
        uri: reference.uri,
      })
      expect(list.statusAt(reference.idx)).toBe('valid')
      expect(maintainedUntil - Date.now() / 1000).toBeGreaterThan(31 * 86_400)
    }
  })

  test('for two issuers share no key or status entry, and do not name the instance', async () => {
    const client = await activatedClient(server.url)
    const links = [await client.inSession('issuer-keys', {}), await client.inSession('issuer-keys', {})]
    const claims = links.flatMap((link) => [decodeJwt(link.wallet_attestation), decodeJwt(link.dpop_key_attestation)])

    expect(new Set(claims.map(({ status }) => status.status_list.idx)).size).toBe(4)
    expect(new Set(claims.map(({ cnf, attested_keys }) => (cnf?.jwk ?? attested_keys[0]).x)).size).toBe(4)
    for (const trace of [client.instanceId, client.device.jwk.x]) expect(JSON.stringify(claims)).not.toContain(trace)
  })

  test('claim no assurance level, and are signed with a key for each purpose', async () => {
    const client = await activatedClient(server.url)
    const link = await client.inSession('issuer-keys', {})
    const tokens = [link.wallet_attestation, link.dpop_key_attestation, (await newBatch(client)).key_attestation]
    expect(JSON.stringify(tokens.map((token) => decodeJwt(token)))).not.toContain('iso_18045')
    expect(new Set(tokens.map((token) => decodeProtectedHeader(token).x5c[0])).size).toBe(3)
  })

  test('are renewed with the device proof alone, for the same key and status entry', async () => {
    const client = await activatedClient(server.url)
    const link = await client.inSession('issuer-keys', {})
    const renewed = await client.asDevice('attestations', { issuer_id: link.issuer_id })
    const { cnf, client_status } = decodeJwt(link.wallet_attestation)
    expect(decodeJwt(renewed.wallet_attestation)).toMatchObject({
      cnf,
      client_status: { status: client_status.status },
    })
  })

  test('are not renewed for another wallet', async () => {
    const { issuer_id } = await (await activatedClient(server.url)).inSession('issuer-keys', {})
    const answer = await (await activatedClient(server.url)).asDevice('attestations', { issuer_id })
    expect(answer).toMatchObject({ status: 404, error: 'unknown_issuer_id' })
  })

  test('of a batch list exactly its keys and the issuer’s nonce', async () => {
    const { keys, key_attestation } = await newBatch(await activatedClient(server.url), 10)
    const attested = await verifyKeyAttestation(key_attestation, await anchors(), new Date())
    expect(attested).toMatchObject({ nonce: 'n', keys: keys.map(({ jwk }) => jwk) })
    expect(new Set(keys.map(({ jwk }) => jwk.x)).size).toBe(10)
    expect(keys.flatMap(({ jwk }) => Object.keys(jwk))).not.toContain('d')
  })
})

describe('signing', () => {
  test('signs many hashes in one call, each with its own key', async () => {
    const client = await activatedClient(server.url)
    const { keys } = await newBatch(client, 3)
    const { signatures } = await client.withPin(...toSign(...keys))
    expect(keys.map((key, index) => isSignedBy(key, signatures[index]))).toEqual([true, true, true])
    expect(isSignedBy(keys[0], signatures[1])).toBe(false)
  })

  test('a session signs with the keys that it made, and with attestation and DPoP keys of any age', async () => {
    const client = await activatedClient(server.url)
    const link = await client.inSession('issuer-keys', {})
    await client.withPin('issuer-keys', {})
    const keys = [link.attestation_key, link.dpop_key, (await newBatch(client)).keys[0]]
    const { signatures } = await client.inSession(...toSign(...keys))
    expect(keys.map((key, index) => isSignedBy(key, signatures[index]))).toEqual([true, true, true])
  })

  test('a credential key from an earlier session signs only with a fresh PIN', async () => {
    const client = await activatedClient(server.url)
    const { keys } = await newBatch(client)
    expect((await client.withPin(...toSign(keys[0]))).status).toBe(200)
    expect(await client.inSession(...toSign(keys[1]))).toMatchObject({ status: 403, error: 'pin_required' })
  })

  test('a handle opens for its own account only, and unaltered', async () => {
    const [client, other] = await Promise.all([activatedClient(server.url), activatedClient(server.url)])
    const [{ handle }] = (await newBatch(client)).keys
    expect((await other.withPin(...toSign({ handle }))).error).toBe('invalid_handle')

    const flipped = handle.slice(0, 20) + (handle[20] === 'A' ? 'B' : 'A') + handle.slice(21)
    for (const altered of [flipped, handle.replace(/^1/, '2'), 'handle']) {
      expect((await client.withPin(...toSign({ handle: altered }))).error).toBe('invalid_handle')
    }
  })

  test('only 32-byte hashes are signed', async () => {
    const client = await activatedClient(server.url)
    const [{ handle }] = (await newBatch(client)).keys
    const answer = await client.withPin('signer/signatures', { hashes: [{ handle, hash: `${hash}AAAA` }] })
    expect(answer).toMatchObject({ status: 400, error_description: expect.stringContaining('32 bytes') })
  })

  test('a batch has at most fifty keys', async () => {
    const answer = await (await activatedClient(server.url)).inSession('batch-keys', { batches: [{ count: 51 }] })
    expect(answer).toMatchObject({ status: 400, error_description: expect.stringContaining('batches.0.count') })
  })
})

describe('releasing', () => {
  test('ends every key of that batch and no other, and can be repeated', async () => {
    const client = await activatedClient(server.url)
    const [old, current] = [await newBatch(client), await newBatch(client)]
    for (const _ of [1, 2])
      expect((await client.inSession('signer/releases', { handles: [old.keys[0].handle] })).status).toBe(200)

    expect((await client.withPin(...toSign(old.keys[1]))).error_description).toBe('A key has been released.')
    expect((await client.withPin(...toSign(current.keys[1]))).status).toBe(200)
  })

  test('does not reach the keys that a seed credential is bound to', async () => {
    const client = await activatedClient(server.url)
    const { dpop_key } = await client.inSession('issuer-keys', {})
    expect((await client.inSession('signer/releases', { handles: [dpop_key.handle] })).error).toBe('invalid_handle')
  })
})
