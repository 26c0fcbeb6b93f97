import { verify } from 'node:crypto'
import { describe, expect, test } from 'vitest'
import { enterPin } from '@/e2e/support/node-wallet'
import { sdJwtQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { daysFromNow, issuePid } from '@/e2e/support/test-issuer'
import { fromBase64Url, sha256Base64Url } from '@/lib/formats/bytes'
import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import { verifyPresentedSdJwt } from '@/lib/formats/sd-jwt/verify-sd-jwt'
import { createTestHolder } from '@/lib/formats/testing/fixtures'
import { digest, disclosure, handmadeSdJwt } from '@/lib/formats/testing/handmade-sd-jwt'
import { createTestCa } from '@/lib/formats/testing/test-pki'
import { addSeconds } from '@/lib/formats/time'
import { signatures } from '@/lib/protocol/wallet-backend/calls'
import { copies } from '@/lib/wallet/cards/card'
import { refill } from '@/lib/wallet/issuance/refill'
import { present } from '@/lib/wallet/presentation/present'
import { pinAccess } from '@/lib/wallet/provider/pin-access'
import {
  alsoTrusting,
  copiesLeft,
  editJson,
  ISSUER_METADATA,
  intercepted,
  refusal,
  storedCard,
  walletWithPid,
} from './harness'
import { askAsClub, readPresented } from './test-verifier'

const wallet = await walletWithPid(sharedServer())
const ca = await createTestCa()
const signer = await ca.issueSigner()
const stranger = await (await createTestCa('Stranger')).issueSigner()
const status = { uri: 'https://issuer.example/status', idx: 0 }

const inTheClear = (edit) =>
  editJson((metadata) => {
    metadata.credential_request_encryption = undefined
    edit?.(metadata)
  })

async function refillIn(format, routes) {
  const watched = intercepted(wallet, routes)
  const card = await storedCard(wallet)
  const holdings = card.holdings.filter((holding) => holding.format === format)
  await refill(watched, card, holdings, pinAccess(watched, enterPin))
  return watched
}

/** Refills from an issuer that answers with whatever `issue` makes of the attested keys. */
const receive = (format, issue) =>
  refillIn(format, {
    [ISSUER_METADATA]: inTheClear(),
    '/issuers.jwt': alsoTrusting(ca),
    '/issuer/credential': async ({ body }) => {
      const { attested_keys } = decodeJwt('attestation', JSON.parse(body).proofs.attestation[0]).payload
      const credentials = await Promise.all(issue(attested_keys))
      return Response.json({ credentials: credentials.map((credential) => ({ credential })) })
    },
  })

describe.each(['dc+sd-jwt', 'mso_mdoc'])('a batch in %s', (format) => {
  const copy = (holderKey, change, by = signer) => issuePid(format, by, { holderKey, status, ...change })
  const forger = { ...stranger, chain: signer.chain }

  test.each([
    ['of an untrusted issuer', (key) => copy(key, {}, stranger), 'issuer_untrusted', 'trusted authority'],
    ['with a forged signature', (key) => copy(key, {}, forger), 'credential_invalid', 'signature'],
    ["for someone else's key", () => copy(createTestHolder().publicJwk), 'credential_invalid', 'not bound'],
    ["for another copy's key", (_, taken) => copy(taken), 'credential_invalid', 'share a key'],
    ['of another type', (key) => copy(key, { type: 'other' }), 'credential_invalid', 'another type'],
    ['with other values', (key) => copy(key, { claims: { family_name: 'X' } }), 'credential_invalid', 'differ'],
    ['that has expired', (key) => copy(key, { validUntil: daysFromNow(-0.5) }), 'credential_invalid', 'expired'],
  ])('with one copy %s is refused whole', async (_, faulty, code, message) => {
    const before = await storedCard(wallet)
    await expect(receive(format, ([a, b]) => [copy(a), faulty(b, a)])).rejects.toMatchObject(refusal(code, message))
    expect(await storedCard(wallet)).toEqual(before)
  })
})

test('fewer credentials in another order are each paired with their own key', async () => {
  await receive('dc+sd-jwt', ([a, , c]) =>
    [c, a].map((holderKey) => issuePid('dc+sd-jwt', signer, { holderKey, status })),
  )
  expect((await copiesLeft(wallet))[0]).toBe(2)

  for (const asked of [await askAsClub(wallet), await askAsClub(wallet)]) {
    await present(asked.wallet, await asked.open(), enterPin)
    const { client_id: audience, nonce } = asked.claims
    const expected = { anchors: [ca.anchor], now: new Date(), audience, nonce, requireKeyBinding: true }
    const { credential } = await verifyPresentedSdJwt(asked.received[0].vp_token.pid[0], expected)
    expect(credential.claims).toEqual({ family_name: 'Mustermann' })
  }
})

describe.each(['dc+sd-jwt', 'mso_mdoc'])('a sound batch in %s', (format) => {
  const holding = async () => (await storedCard(wallet)).holdings.find((held) => held.format === format)

  test('is stored as it came, each copy with the handle of the key that it names', async () => {
    const [sent, attested] = [[], []]
    await receive(format, (keys) => {
      attested.push(...keys)
      sent.push(...[keys[2], keys[0]].map((holderKey) => issuePid(format, signer, { holderKey, status })))
      return sent
    })
    const stored = await Promise.all((await holding()).copyIds.map((id) => copies.get(wallet.vault, id)))
    expect(stored.map(({ credential }) => credential)).toEqual(await Promise.all(sent))

    const hashes = stored.map(({ handle }) => ({ handle, hash: sha256Base64Url('text') }))
    const signed = await pinAccess(wallet, enterPin).withPin(signatures, () => ({ hashes }))
    const signerOf = (signature) =>
      attested.findIndex((key) =>
        verify(
          'sha256',
          Buffer.from('text'),
          { key, format: 'jwk', dsaEncoding: 'ieee-p1363' },
          fromBase64Url(signature),
        ),
      )
    expect(signed.signatures.map(signerOf)).toEqual([2, 0])
  })

  test.each([
    [5, undefined],
    [600, expect.any(String)],
  ])('that starts in %i seconds waits only if that is more than clocks differ', async (seconds, waitsUntil) => {
    const validFrom = addSeconds(new Date(), seconds)
    await receive(format, ([holderKey]) => [issuePid(format, signer, { holderKey, status, validFrom })])
    expect(await holding()).toMatchObject({ copyIds: [expect.any(String)] })
    expect((await holding()).validFrom).toEqual(waitsUntil)
  })
})

test('values that an issuer did not make separable are on the consent screen too', async () => {
  const parts = [disclosure('address', { locality: 'Köln', postal_code: '51147' }), disclosure('given_name', 'Erika')]
  const payload = { vct: 'urn:eudi:pid:1', family_name: 'Mustermann', _sd: parts.map(digest) }
  await receive('dc+sd-jwt', ([jwk]) => [handmadeSdJwt(signer, { ...payload, cnf: { jwk } }, parts)])

  const asked = await askAsClub(wallet, { query: sdJwtQuery(['address', 'locality']) })
  const request = await asked.open()
  await present(asked.wallet, request, enterPin)

  expect(request.shares[0].attributes.map(({ value }) => value).sort()).toEqual(['51147', 'Köln', 'Mustermann'])
  expect((await readPresented(asked.received[0].vp_token.pid[0])).claims).toEqual({
    family_name: 'Mustermann',
    address: { locality: 'Köln', postal_code: '51147' },
  })
})

test('an issuer that takes no attestation proof gets a jwt proof', async () => {
  const onlyJwt = inTheClear(({ credential_configurations_supported: { pid_sd_jwt } }) => {
    pid_sd_jwt.proof_types_supported = { jwt: {} }
  })
  const watched = await refillIn('dc+sd-jwt', { [ISSUER_METADATA]: onlyJwt })
  expect(JSON.parse(watched.callsTo('/issuer/credential')[0].body).proofs).toEqual({ jwt: [expect.any(String)] })
  expect((await copiesLeft(wallet))[0]).toBe(10)
})

test('an answer in the clear is refused where an encrypted one was asked for', async () => {
  const plain = () => Response.json({ credentials: [{ credential: 'a' }] })
  await expect(refillIn('dc+sd-jwt', { '/issuer/credential': plain })).rejects.toMatchObject(
    refusal('service_failed', 'JWE'),
  )
})
