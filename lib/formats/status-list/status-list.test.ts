import { deflateRawSync, deflateSync, gzipSync } from 'node:zlib'
import { getListFromStatusListJWT, StatusListCwt } from '@owf/token-status-list'
import { describe, expect, it } from 'vitest'
import { fromBase64Url } from '../bytes'
import { decodeCbor, encodeCbor } from '../cose/cbor'
import { es256Header, readSign1, toBeSigned, verifySign1, x5chainEntry } from '../cose/sign1'
import { decodeJwt } from '../jose/decode-jwt'
import { signCertifiedJwt } from '../jose/sign-jwt'
import { verifyJwt } from '../jose/verify-jwt'
import { hex, now } from '../testing/fixtures'
import { damaged, outcome } from '../testing/outcome'
import { createTestCa, createTestSigner } from '../testing/test-pki'
import { hasVectors, readVector } from '../testing/vectors'
import { addSeconds, HOUR } from '../time'
import { signStatusListCwt, signStatusListJwt } from './sign-status-list'
import { openStatusList } from './status-list'
import { jwtClaimsSchema, verifyStatusListCwt, verifyStatusListJwt } from './verify-status-list'
import { cwtClaimsSchema } from './verify-status-list-cwt'
import { MAX_LIST_BYTES } from './zlib'

const ca = await createTestCa()
const signer = await ca.issueSigner()
const uri = 'https://issuer.example/status/1'
const size = 262_144
const entries = [
  { idx: 0, value: 1 },
  { idx: 2, value: 2 },
  { idx: size - 1, value: 1 },
]
const content = { uri, size, entries, issuedAt: now, expiresAt: addSeconds(now, HOUR), ttl: 300 }
const expected = { uri, anchors: [ca.anchor], now }
const open = (bits, lst) =>
  openStatusList({ sub: uri, iat: 0, status_list: { bits, lst: new Uint8Array(lst) } }, uri, now)

describe.each([
  ['JWT', signStatusListJwt, verifyStatusListJwt],
  ['CWT', signStatusListCwt, verifyStatusListCwt],
])('a status list as %s', async (_, sign, verify) => {
  const token = await sign(content, signer)

  it('tells each entry and how long it may be kept', async () => {
    const list = await verify(token, expected)
    expect([0, 1, 2, 3, size - 1].map(list.statusAt)).toEqual(['revoked', 'valid', 'suspended', 'valid', 'revoked'])
    expect(list).toMatchObject({ ttl: 300, expiresAt: content.expiresAt })
  })

  it.each([size, -1, 0.5])('knows no status at index %d', async (idx) => {
    const list = await verify(token, expected)
    expect(await outcome(() => list.statusAt(idx))).toBe('status_unknown')
  })

  it.each([
    ['for another URI', { uri: `${uri}0` }, 'status_unknown'],
    ['without its anchor', { anchors: [] }, 'untrusted_chain'],
    ['after its expiry', { now: addSeconds(now, 2 * HOUR) }, 'expired'],
    ['before its issue', { now: addSeconds(now, -HOUR) }, 'not_yet_valid'],
  ])('is refused %s', async (_, change, code) =>
    expect(await outcome(verify(token, { ...expected, ...change }))).toBe(code),
  )

  it('is refused when another key signed it', async () => {
    const forged = await sign(content, { ...(await createTestSigner()), chain: signer.chain })
    expect(await outcome(verify(forged, expected))).toBe('invalid_signature')
  })

  it('is not signed with an entry beyond its end', () =>
    expect(sign({ ...content, entries: [{ idx: size, value: 1 }] }, signer)).rejects.toThrow(RangeError))
})

it('refuses a JWT of another type', async () => {
  const { payload } = decodeJwt('list', await signStatusListJwt(content, signer))
  expect(await outcome(verifyStatusListJwt(await signCertifiedJwt('JWT', payload, signer), expected))).toBe(
    'wrong_type',
  )
})

it('refuses a CWT of another type', async () => {
  const { payload } = readSign1('list', decodeCbor('list', await signStatusListCwt(content, signer)))
  const header = es256Header([x5chainEntry(signer.chain)])
  const token = encodeCbor([header, {}, payload, await signer.sign(toBeSigned(header, payload))])
  expect(await outcome(verifyStatusListCwt(token, expected))).toBe('wrong_type')
})

it('reads a CWT that names ES256 as -9', async () => {
  const { payload, protectedHeader } = readSign1('list', decodeCbor('list', await signStatusListCwt(content, signer)))
  const header = encodeCbor(new Map([...protectedHeader, [1, -9]]))
  const token = encodeCbor([header, {}, payload, await signer.sign(toBeSigned(header, payload))])
  expect((await verifyStatusListCwt(token, expected)).statusAt(0)).toBe('revoked')
})

it('refuses a damaged CWT', async () => {
  for (const token of damaged(await signStatusListCwt(content, signer), 5)) {
    expect(await outcome(verifyStatusListCwt(token, expected))).not.toBe('accepted')
  }
})

it('writes lists that another library reads', async () => {
  const lists = [
    getListFromStatusListJWT(await signStatusListJwt(content, signer)),
    StatusListCwt.fromToken(await signStatusListCwt(content, signer)).payload.statusList,
  ]
  for (const list of lists) expect([0, 1, 2, size - 1].map((idx) => list.getStatus(idx))).toEqual([1, 0, 2, 1])
})

it.each([0, 1, 6, 9])('reads zlib level %d from the least significant bit', async (level) => {
  const list = await open(1, deflateSync(Uint8Array.of(1), { level }))
  expect([0, 7].map(list.statusAt)).toEqual(['revoked', 'valid'])
})

it('knows no status for an application-specific value', async () => {
  const list = await open(2, deflateSync(Uint8Array.of(3)))
  expect(await outcome(() => list.statusAt(0))).toBe('status_unknown')
})

it.each([
  ['gzip', gzipSync('a')],
  ['raw deflate', deflateRawSync('a')],
  ['a stream that is cut short', deflateSync('abcdefgh').subarray(0, -5)],
  ['a list that inflates beyond the limit', deflateSync(new Uint8Array(MAX_LIST_BYTES + 1))],
])('refuses %s', async (_, lst) => expect(await outcome(open(1, lst))).toBe('malformed'))

describe.skipIf(!hasVectors)('the examples of Token Status List', () => {
  it('have the published entries in JSON and CBOR', async () => {
    for (const { json, cbor_hex, statuses, uncompressed_hex } of readVector('status-list/lists.json').cases) {
      const cbor = decodeCbor('list', hex(cbor_hex))
      const lists = [await open(json.bits, fromBase64Url(json.lst)), await open(cbor.get('bits'), cbor.get('lst'))]
      const bitsOf = (byte) =>
        byte
          .toString(2)
          .padStart(8, '0')
          .match(new RegExp(`.{${json.bits}}`, 'g'))
          .reverse()
      const values = statuses ?? [...hex(uncompressed_hex)].flatMap(bitsOf).map((bits) => Number.parseInt(bits, 2))
      for (const list of lists) {
        for (const [idx, value] of Object.entries(values)) {
          if (value < 3) expect(list.statusAt(Number(idx))).toBe(['valid', 'revoked', 'suspended'][value])
          else expect(await outcome(() => list.statusAt(Number(idx)))).toBe('status_unknown')
        }
      }
    }
  })

  // They carry a key id instead of certificates, so they enter below the chain check.
  it('verify as JWT and as CWT', async () => {
    const { public_jwk: key, status_list_jwt, status_list_cwt_hex, expected } = readVector('status-list/tokens.json')
    const jwt = await verifyJwt(status_list_jwt, {
      what: 'list',
      typ: 'statuslist+jwt',
      schema: jwtClaimsSchema,
      key,
      now,
    })
    const cwt = readSign1('list', decodeCbor('list', hex(status_list_cwt_hex)))
    await verifySign1('list', cwt, key)
    for (const claims of [jwt.payload, cwtClaimsSchema.parse(decodeCbor('list', cwt.payload))]) {
      const list = await openStatusList(claims, expected.sub, now)
      expect([list.ttl, list.statusAt(0), list.statusAt(1)]).toEqual([expected.ttl, 'revoked', 'valid'])
    }
  })
})
