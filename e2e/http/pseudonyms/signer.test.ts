import { X509Certificate } from 'node:crypto'
import { decodeJwt } from 'jose'
import { describe, expect, test } from 'vitest'
import { sharedServer } from '@/e2e/support/shared-server'
import { publishedAnchors } from '@/e2e/support/test-issuer'
import { thumbprint } from '@/lib/formats/jose/jwk'
import { readCertificates } from '@/lib/formats/x509/pem'
import { validateChain } from '@/lib/formats/x509/validate-chain'
import { TRUST_LISTS } from '@/lib/protocol/trust-lists'
import { signerAccount } from './harness'

const server = sharedServer()
const [account, other] = await Promise.all([signerAccount(server), signerAccount(server)])
const anything = { hash: new Uint8Array(32).fill(7), withSignature: String }
const sign = (by, keys, more) =>
  by.sign(
    keys.map((key) => [key, anything]),
    more,
  )

describe("requirement 14: a pseudonym's key stays in the signer", () => {
  test('the wallet gets a handle and a public key, which serve no other account', async () => {
    const key = await account.newPseudonym()
    expect(Object.keys(key.jwk).sort()).toEqual(['crv', 'kty', 'x', 'y'])
    expect([(await sign(account, [key])).status, (await sign(other, [key])).error]).toEqual([200, 'invalid_handle'])
  })

  test('it signs only with the PIN in that very call, even in the session that made it', async () => {
    const { handle } = await account.newPseudonym()
    const hashes = [{ handle, hash: 'A'.repeat(43) }]
    expect((await account.client.inSession('signer/signatures', { hashes })).error).toBe('pin_required')
  })

  test('releasing one destroys it, and no other', async () => {
    const [released, kept] = [await account.newPseudonym(), await account.newPseudonym()]
    await account.client.withPin('signer/releases', { handles: [released.handle] })
    expect([(await sign(account, [released])).error, (await sign(account, [kept])).status]).toEqual([
      'invalid_handle',
      200,
    ])
  })
})

test("its certificate is good on the list of pseudonyms alone, so that it cannot pose as the provider's", async () => {
  const { chain } = await account.newPseudonym()
  const isGoodOn = async (list) =>
    validateChain(chain, readCertificates(await publishedAnchors(server, list)), new Date()).then(
      () => [list],
      () => [],
    )
  expect((await Promise.all(TRUST_LISTS.map(isGoodOn))).flat()).toEqual(['pseudonyms'])
})

test('certificates say the same of everyone, and the provider keeps none', async () => {
  const keys = [await account.newPseudonym(), await other.newPseudonym()]
  const [first, second] = keys.map(({ chain }) => new X509Certificate(chain[0]))
  expect([first.subject, first.issuer, first.ca]).toEqual([second.subject, second.issuer, false])
  expect([first.validFrom, first.validTo].join()).toMatch(/00:00:00.*00:00:00/)

  const tables = await server.sql("SELECT tablename FROM pg_tables WHERE tablename ~ '^(provider|signer)_'")
  for (const { tablename } of tables) {
    const found = await server.sql(`SELECT 1 FROM ${tablename} t WHERE t::text ILIKE ANY ($1)`, [
      [`%${keys[0].jwk.x}%`, `%${first.serialNumber}%`],
    ])
    expect(found).toEqual([])
  }
})

describe('a key association', () => {
  test('names the keys that signed and the day, and nothing else', async () => {
    const [pseudonym, credential] = [await account.newPseudonym(), await account.newCredentialKey()]
    const { iat, exp, ...rest } = decodeJwt(
      (await sign(account, [credential, pseudonym], { associate: true })).key_association,
    )
    expect(rest).toEqual({ pseudonym_key: thumbprint(pseudonym.jwk), credential_keys: [thumbprint(credential.jwk)] })
    expect([iat % 86_400, exp - iat]).toEqual([0, 2 * 86_400])
  })

  test.each([
    ['no pseudonym', async () => [await account.newCredentialKey()], 'invalid_request'],
    ['no credential', async () => [await account.newPseudonym()], 'invalid_request'],
    [
      'two pseudonyms',
      async () => [await account.newPseudonym(), await account.newPseudonym(), await account.newCredentialKey()],
      'invalid_request',
    ],
    [
      "another account's credential",
      async () => [await account.newPseudonym(), await other.newCredentialKey()],
      'invalid_handle',
    ],
  ])('is refused for %s', async (_, keys, error) => {
    expect((await sign(account, await keys(), { associate: true })).error).toBe(error)
  })
})
