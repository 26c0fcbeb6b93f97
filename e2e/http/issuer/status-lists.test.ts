import { beforeAll, expect, test } from 'vitest'
import { send } from '../../support/foreign/http'
import { DAY, seconds } from '../../support/foreign/jwt'
import {
  isUnderIssuersAnchor,
  openJws,
  openSign1,
  publishedStatus,
  readCbor,
  readCopy,
} from '../../support/foreign/read-credentials'
import { setUpIssuer } from '../../support/foreign/set-up-issuer'
import { REVOKED } from '../../support/foreign/status-server'
import { expectRefusal } from './refusals'

const { server, issuer, withTokens } = setUpIssuer()

const statusOfCopy = async (wallet) => (await readCopy((await wallet.batch('pid_mdoc', 1)).credentials[0])).status
let uri

beforeAll(async () => {
  ;({ uri } = await statusOfCopy(await withTokens()))
})

test('the list is a JWT by default, under a trusted certificate', async () => {
  const { headers, text } = await send('GET', uri)
  const { header, payload, certificate } = await openJws(text)
  expect([headers.get('content-type'), header.typ]).toEqual(['application/statuslist+jwt', 'statuslist+jwt'])
  expect(payload).toMatchObject({ sub: uri, ttl: 1, exp: payload.iat + DAY, status_list: { bits: 2 } })
  expect(payload.exp).toBeGreaterThan(seconds())
  expect(await isUnderIssuersAnchor(server.url, certificate)).toBe(true)
})

test("the JWT is signed with the credentials' key, the only one that some verifiers try", async () => {
  const { credentials } = await (await withTokens()).batch('pid_sd_jwt', 1)
  const credential = await openJws(credentials[0].split('~')[0])
  expect((await openJws((await send('GET', uri)).text)).header.x5c).toEqual(credential.header.x5c)
})

test('the list is a tagged COSE_Sign1 when a CWT is asked for', async () => {
  const type = 'application/statuslist+cwt'
  const response = await fetch(uri, { headers: { accept: type } })
  const { tag, value } = readCbor(new Uint8Array(await response.arrayBuffer()))
  const { payload, certificate } = openSign1(value)
  expect([response.headers.get('content-type'), tag, readCbor(value[0])[16]]).toEqual([type, 18, type])
  expect(payload).toMatchObject({
    2: uri,
    4: payload[6] + DAY,
    65534: 1,
    65533: { bits: 2, lst: expect.any(Uint8Array) },
  })
  expect(await isUnderIssuersAnchor(server.url, certificate)).toBe(true)
})

test('any origin may read the list, and caches tell its forms apart', async () => {
  const { headers } = await send('GET', uri)
  expect(headers.get('access-control-allow-origin')).toBe('*')
  expect(headers.get('vary')).toMatch(/\bAccept\b/)
})

test("revoking one person's PID leaves another's valid, in both forms", async () => {
  const revoked = await withTokens({ card: 'one-name' })
  const entries = [await statusOfCopy(revoked), await statusOfCopy(await withTokens({ card: 'diacritics' }))]
  revoked.status.holder.value = REVOKED
  await revoked.refresh()
  for (const form of ['jwt', 'cwt']) {
    expect(await Promise.all(entries.map((entry) => publishedStatus(entry, form)))).toEqual([REVOKED, 0])
  }
})

test.each(['0', '01', '999999', '99999999999999999999', '-1', 'x', '%00'])('there is no list %s', async (name) => {
  expectRefusal(await send('GET', `${issuer}/status/${name}`), 404, 'not_found', 'no such status list')
})
