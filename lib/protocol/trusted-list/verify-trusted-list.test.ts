import { validateLoTE } from '@owf/eudi-lote'
import { expect, test } from 'vitest'
import { foreignList } from '@/e2e/support/trusted-list'
import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import { signJwt } from '@/lib/formats/jose/sign-jwt'
import { createTestCa } from '@/lib/formats/testing/test-pki'
import { addSeconds, DAY } from '@/lib/formats/time'
import { signTrustedList } from './sign-trusted-list'
import { verifyTrustedList } from './verify-trusted-list'

const [operator, first, second] = [await createTestCa(), await createTestCa(), await createTestCa()]
const [signer, stranger] = [await operator.issueSigner(), await first.issueSigner()]
const inDays = (days: number) => addSeconds(new Date(), days * DAY)

const verify = async (jws: Promise<string>, signers = signer.chain) =>
  verifyTrustedList(await jws, { list: 'issuers', signers, now: new Date() })

const anchorsOf = async (jws: Promise<string>, signers = signer.chain) =>
  (await verify(jws, signers)).anchors.map(({ certificate }) => certificate)

test('our list is well-formed to another library, and reads back with its sources', async () => {
  const anchors = [
    { certificate: first.anchor, isOwn: true, lists: [] },
    { certificate: second.anchor, isOwn: false, lists: ['https://list.example/pid'] },
  ]
  const content = { sequence: 7, issuedAt: new Date(), nextUpdate: inDays(1), anchors }
  const jws = signTrustedList({ ...content, list: 'issuers', operator: 'Us', uri: 'https://us.example/list' }, signer)
  expect(validateLoTE(decodeJwt('list', await jws).payload)).toEqual({ valid: true, errors: [] })
  expect(await verify(jws)).toMatchObject({ sequence: 7, anchors })
})

test.each([
  ['is pinned', signer, signer.chain],
  ['is certified by what is pinned', signer, [operator.anchor]],
  ['sends no certificate, and is the second pin', { ...signer, chain: [] }, [...stranger.chain, ...signer.chain]],
])("another library's list is read when its signer %s", async (_, by, pins) => {
  expect(await anchorsOf(foreignList(by, [first]), pins)).toEqual([first.anchor])
})

test('only issuing services in force give anchors, and a damaged one spoils no other', async () => {
  const services = [
    { ...first, status: 'notified' },
    { ...second, status: 'withdrawn' },
    { ...second, status: 'unheard-of' },
    { ...second, type: 'PID/Revocation' },
    { anchor: Uint8Array.of(1, 2, 3) },
  ]
  expect(await anchorsOf(foreignList(signer, services))).toEqual([first.anchor])
})

const { header, payload } = decodeJwt('list', await foreignList(signer, [first]))

test.each([
  ['another signer', 'untrusted_chain', foreignList(stranger, [first])],
  [
    "the signer's certificate but another key",
    'invalid_signature',
    foreignList({ ...stranger, chain: signer.chain }, [first]),
  ],
  ['no certificate and another key', 'invalid_signature', foreignList({ ...stranger, chain: [] }, [first])],
  ['an unknown critical header', 'malformed', signJwt({ ...header, typ: 'JOSE', crit: ['b64'] }, payload, signer)],
  [
    'another type',
    'wrong_type',
    foreignList(signer, [first], { LoTEType: 'http://uri.etsi.org/19602/LoTEType/EUWRPACProvidersList' }),
  ],
  ['a next update in the past', 'expired', foreignList(signer, [first], { NextUpdate: inDays(-1).toISOString() })],
  [
    'an issue date in the future',
    'not_yet_valid',
    foreignList(signer, [first], { ListIssueDateTime: inDays(1).toISOString() }),
  ],
])('a list with %s is refused as %s', async (_, code, jws) => {
  await expect(verify(jws)).rejects.toMatchObject({ code })
})

test('a pinned signer counts only while its certificate lasts', async () => {
  const lapsed = await operator.issueSigner({ notAfter: inDays(-1) })
  await expect(verify(foreignList(lapsed, [first]), lapsed.chain)).rejects.toMatchObject({ code: 'expired' })
})
