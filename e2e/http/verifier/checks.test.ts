import { describe, expect, test } from 'vitest'
import { PID_NAMESPACE } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { daysFromNow, ISSUER, STATUS_INDEX, trustNewCa } from '@/e2e/support/test-issuer'
import { createTestHolder } from '@/lib/formats/testing/fixtures'
import { addSeconds } from '@/lib/formats/time'
import { FORMATS, refusedWith, setUpParties } from './harness'

const server = sharedServer()
const [{ ca, signer, stranger, lists, open }, otherListCa] = await Promise.all([
  setUpParties(server),
  trustNewCa(server, 'wallet-providers'),
])
const otherKey = createTestHolder()
const ofOtherList = await otherListCa.issueSigner()
const lapsed = await ca.issueSigner({ notAfter: daysFromNow(-0.5) })
const ofOtherName = await ca.issueSigner({ uris: ['https://other.example'] })
const listedAs = (list, status) => ({ content: { status: lists.entry(list, STATUS_INDEX[status]) } })

async function expectFailure(exchange, vp_token, code, message) {
  expect(await exchange.send({ vp_token })).toEqual(refusedWith(''))
  expect(await exchange.read()).toEqual({
    id: exchange.id,
    status: 'failed',
    way: 'link',
    kept_until: expect.any(String),
    error: { code, message: expect.stringContaining(message) },
  })
}

/** Changes the family name and nothing else. */
function rename(token) {
  const swap = (part) =>
    Buffer.from(Buffer.from(part, 'base64url').toString('latin1').replace('Mustermann', 'Musterfrau'), 'latin1')
  if (!token.includes('~')) return swap(token).toString('base64url')
  const [jwt, disclosure, proof] = token.split('~')
  return [jwt, swap(disclosure).toString('base64url'), proof].join('~')
}

describe.each(FORMATS)('a presentation in %s', (format) => {
  const isMdoc = format === 'mso_mdoc'
  // An mdoc's nonce and audience are in the signed transcript, so that only its signature can fail.
  const unbound = (code, message) => (isMdoc ? ['invalid_key_binding', ''] : [code, message])

  test('is verified when nothing is wrong with it', async () => {
    const exchange = await open(format)
    const claims = { family_name: 'Mustermann' }
    const credential = isMdoc
      ? { type: PID_NAMESPACE, claims: { [PID_NAMESPACE]: claims } }
      : { type: 'urn:eudi:pid:1', claims }

    expect(await exchange.answer()).toEqual({ status: 200, body: {} })
    expect(await exchange.read()).toEqual({
      id: exchange.id,
      status: 'verified',
      way: 'link',
      kept_until: expect.any(String),
      credentials: { pid: [{ format, issuer: ISSUER, status: 'valid', ...credential }] },
    })
  })

  test.each([
    ['an unknown CA', { signer: stranger }, 'untrusted_chain', 'not issued by a trusted authority'],
    ['a CA of another list', { signer: ofOtherList }, 'untrusted_chain', 'not issued by a trusted authority'],
    ['an expired certificate', { signer: lapsed }, 'untrusted_chain', 'has expired'],
    ['a self-signed certificate', { signer: { ...ca.signer, chain: [ca.anchor] } }, 'untrusted_chain', 'self-signed'],
    ["another key's signature", { signer: { ...stranger, chain: signer.chain } }, 'invalid_signature', 'credential'],
    ["another holder's proof", { holder: otherKey }, 'invalid_key_binding', ''],
    ['another nonce', { binding: { nonce: 'other' } }, ...unbound('wrong_nonce', 'another request')],
    ['another audience', { binding: { clientId: 'x509_hash:x' } }, ...unbound('wrong_audience', 'another verifier')],
    ['a past end', { content: { validUntil: daysFromNow(-0.5) } }, 'expired', 'The credential'],
    ['a future start', { content: { validFrom: daysFromNow(1) } }, 'not_yet_valid', 'The credential'],
    ['a revoked entry', listedAs('good', 'revoked'), 'revoked', 'revoked'],
    ['a suspended entry', listedAs('good', 'suspended'), 'suspended', 'suspended'],
    ['an entry beyond its list', listedAs('good', 'beyondTheList'), 'status_unknown', 'status'],
    ['a status list that is down', listedAs('down', 'valid'), 'status_unknown', 'status'],
    ["a stranger's status list", listedAs('stranger', 'valid'), 'status_unknown', 'status'],
    ['another claim than was asked', { claim: 'given_name' }, 'query_not_met', 'lacks a requested claim'],
    ['another type', { content: { type: 'other' } }, 'query_not_met', 'another type'],
    ['the other format', { format: FORMATS[isMdoc ? 0 : 1] }, 'query_not_met', 'not in the requested format'],
    ...(isMdoc
      ? [
          ['another response_uri', { binding: { responseUri: ISSUER } }, 'invalid_key_binding', ''],
          ['another encryption key', { binding: { encryptionKey: otherKey.publicJwk } }, 'invalid_key_binding', ''],
        ]
      : [
          ['an iss that is not certified', { signer: ofOtherName }, 'untrusted_chain', 'not among the names'],
          ['an old proof', { binding: { now: addSeconds(new Date(), -600) } }, 'expired', 'key binding proof'],
        ]),
  ])('with %s fails', async (_, change, code, message) => {
    const exchange = await open(format)
    await expectFailure(exchange, { pid: [await exchange.present(change)] }, code, message)
  })

  test.each([
    ['has a changed value', (token) => ({ pid: [rename(token)] }), 'invalid_digest', ''],
    ['is cut short', (token) => ({ pid: [isMdoc ? token.slice(0, 400) : `${token.slice(0, 40)}~`] }), 'malformed', ''],
    ['comes twice', (token) => ({ pid: [token, token] }), 'query_not_met', 'several credentials'],
    ['answers another query', (token) => ({ other: [token] }), 'query_not_met', 'was not made'],
    ['is missing', () => ({}), 'query_not_met', 'lacks a required credential'],
  ])('that %s fails', async (_, vpTokenOf, code, message) => {
    const exchange = await open(format)
    await expectFailure(exchange, vpTokenOf(await exchange.present()), code, message)
  })

  test('that was verified once fails for the next request', async () => {
    const [first, next] = await Promise.all([open(format), open(format)])
    const vp_token = { pid: [await first.present()] }
    expect((await first.send({ vp_token })).status).toBe(200)
    await expectFailure(next, vp_token, ...unbound('wrong_nonce', 'another request'))
  })
})

test('an SD-JWT VC without its key binding proof fails', async () => {
  const exchange = await open()
  const bare = (await exchange.present()).replace(/[^~]+$/, '')
  await expectFailure(exchange, { pid: [bare] }, 'invalid_key_binding', 'has no key binding proof')
})

test("a wallet's clock may be five seconds fast", async () => {
  const exchange = await open()
  await exchange.answer({ binding: { now: addSeconds(new Date(), 5) } })
  expect((await exchange.read()).status).toBe('verified')
})
