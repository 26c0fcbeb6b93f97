import { expect, test, vi } from 'vitest'
import { signStatusListCwt, signStatusListJwt } from '@/lib/formats/status-list/sign-status-list'
import { now } from '@/lib/formats/testing/fixtures'
import { createTestCa } from '@/lib/formats/testing/test-pki'
import { addSeconds, DAY, HOUR } from '@/lib/formats/time'
import { STATUS_LIST_CWT, STATUS_LIST_JWT } from './media-types'
import { isListUnavailable, statusReader } from './status-reader'

const ca = await createTestCa()
const signer = await ca.issueSigner()
const uri = 'https://issuer.example/status/1'
const entry = { uri, idx: 1 }

const content = (change) => ({
  uri,
  size: 16,
  entries: [],
  issuedAt: now,
  expiresAt: addSeconds(now, DAY),
  ttl: 30,
  ...change,
})
const jwt = async (change?, by = signer) =>
  new Response(await signStatusListJwt(content(change), by), { headers: { 'content-type': STATUS_LIST_JWT } })
const cwt = async (change?) =>
  new Response(await signStatusListCwt(content(change), signer), { headers: { 'content-type': STATUS_LIST_CWT } })
const REVOKED = { entries: [{ idx: 1, value: 1 }] }

function setUp(answer = () => jwt(), allowLoopbackHttp = false) {
  const clock = { elapsed: 0 }
  const fetch = vi.fn(answer)
  const read = statusReader({
    fetch,
    anchors: async () => [ca.anchor],
    now: () => addSeconds(now, clock.elapsed),
    allowLoopbackHttp,
  })
  return { read, fetch, clock }
}

async function expectUnknown(reading, reason, unavailable = true) {
  const error = await reading.catch((refusal) => refusal)
  expect(error).toMatchObject({ code: 'status_unknown', message: expect.stringContaining(reason) })
  expect(isListUnavailable(error)).toBe(unavailable)
}

test('readers of one list share one fetch, at the same time and later', async () => {
  const { read, fetch } = setUp(() => jwt({ entries: [...REVOKED.entries, { idx: 2, value: 2 }] }))
  expect(await Promise.all([1, 2].map((idx) => read({ uri, idx })))).toEqual(['revoked', 'suspended'])
  expect(await read({ uri, idx: 0 })).toBe('valid')
  expect(fetch).toHaveBeenCalledOnce()
})

test.each([
  ['its ttl', {}, 30],
  ['a minute if it has no ttl', { ttl: undefined }, 60],
  ['twelve hours at most', { ttl: DAY }, 12 * HOUR],
  ['no longer than its exp', { expiresAt: addSeconds(now, 10) }, 10],
])('a list is kept for %s', async (_name, change, seconds) => {
  const { read, fetch, clock } = setUp(() => jwt(change))
  await read(entry)
  fetch.mockImplementation(() => jwt(REVOKED))
  clock.elapsed = seconds - 1
  expect(await read(entry)).toBe('valid')
  clock.elapsed = seconds
  expect(await read(entry)).toBe('revoked')
})

test.each([
  ['ttl', 30],
  ['exp', DAY],
])('past its %s, a list whose refresh fails says nothing until a refresh works', async (_name, seconds) => {
  const { read, fetch, clock } = setUp(() => jwt({ expiresAt: addSeconds(now, clock.elapsed + DAY) }))
  await read(entry)
  clock.elapsed = seconds
  fetch.mockRejectedValueOnce(new TypeError('fetch failed'))
  await expectUnknown(read(entry), 'could not be fetched')
  expect(await read(entry)).toBe('valid')
})

test.each([
  ['a CWT', cwt],
  ['a JWT', jwt],
])('for an mdoc a CWT is preferred and %s is read', async (_name, form) => {
  const { read, fetch } = setUp(() => form(REVOKED))
  expect(await read(entry, 'mso_mdoc')).toBe('revoked')
  expect(fetch.mock.calls[0][1].headers.accept).toBe(`${STATUS_LIST_CWT}, ${STATUS_LIST_JWT};q=0.9`)
})

test('a CWT does not answer for an SD-JWT VC, even when it is at hand', async () => {
  const { read } = setUp(() => cwt())
  await read(entry, 'mso_mdoc')
  await expectUnknown(read(entry, 'dc+sd-jwt'), 'status is unknown')
})

test.each([
  ['an HTTP error', async () => new Response('', { status: 404 }), 'answered 404'],
  ['no token', async () => new Response('<html>'), 'well-formed JWT'],
  ['another list', () => jwt({ uri: `${uri}0` }), 'not the one'],
  ['an expired list', () => jwt({ expiresAt: addSeconds(now, -HOUR) }), 'has expired'],
  ["a stranger's list", async () => jwt({}, await (await createTestCa()).issueSigner()), 'trusted authority'],
  [
    'a body without end',
    async () => new Response(new ReadableStream({ pull: (body) => body.enqueue(new Uint8Array(65_536)) })),
    'too large',
  ],
  ['a list that inflates beyond the limit', () => jwt({ size: 2 ** 26 + 4 }), 'too large'],
])('%s in answer leaves the status unknown', async (_name, answer, reason) => {
  await expectUnknown(setUp(answer).read(entry), reason)
})

test('an index beyond the list is a fault of the reference, not of the list', async () => {
  await expectUnknown(setUp().read({ uri, idx: 16 }), 'no entry', false)
})

test.each([
  ['http://issuer.example/status', true],
  ['https://user:password@issuer.example/status', true],
  ['http://localhost/status', false],
  ['nonsense', true],
])('%s is not fetched (loopback allowed: %s)', async (address, allowLoopbackHttp) => {
  const { read, fetch } = setUp(undefined, allowLoopbackHttp)
  await expectUnknown(read({ uri: address, idx: 1 }), 'not on https', false)
  expect(fetch).not.toHaveBeenCalled()
})

test('loopback http is read where it is allowed', async () => {
  const local = { uri: 'http://localhost/status', idx: 1 }
  expect(await setUp(() => jwt({ uri: local.uri }), true).read(local)).toBe('valid')
})

test('a fetch follows no redirect and can time out', async () => {
  const { read, fetch } = setUp()
  await read(entry)
  expect(fetch).toHaveBeenCalledWith(
    uri,
    expect.objectContaining({ redirect: 'error', signal: expect.any(AbortSignal) }),
  )
})
