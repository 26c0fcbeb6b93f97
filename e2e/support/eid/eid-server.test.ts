// The double is worth something only if it refuses what a real server would.
import { request } from 'node:https'
import { text } from 'node:stream/consumers'
import { afterAll, expect, test } from 'vitest'
import { newParty } from './certificates'
import { startEidServer } from './eid-server'
import { EID, OPERATIONS, write } from './messages'
import { type Signing, signEnvelope } from './soap'

const server = await startEidServer()
afterAll(() => server.close())
const { ca, tls, signing } = server.parties

const operations = write(Object.fromEntries(OPERATIONS.map((name) => [name, 'REQUIRED'])))
const USE_ID = `<useIDRequest xmlns="${EID}"><UseOperations>${operations}</UseOperations></useIDRequest>`
const signed = (payload = USE_ID, changes: Partial<Signing> = {}) =>
  signEnvelope(payload, { signer: signing, ...changes })

const post = (body: string, operation = 'useID', client: { cert?: string; key?: string } = tls) =>
  new Promise<string>((resolve, reject) => {
    const headers = { 'content-type': 'text/xml;charset=UTF-8', soapaction: `"${EID}${operation}"` }
    const options = { method: 'POST', headers, ca: ca.cert, cert: client.cert, key: client.key, agent: false }
    request(server.env.TESSERA_EID_SERVER_URL, options, (answer) => resolve(text(answer)))
      .on('error', reject)
      .end(body)
  })

test('it takes a correct request, but only from a client that its CA knows', async () => {
  expect(await post(signed())).toContain('resultmajor#ok')
  await expect(post(signed(), 'useID', {})).rejects.toThrow()
  await expect(post(signed(), 'useID', newParty('Stranger'))).rejects.toThrow()
})

test.each([
  ['a timestamp and a signature, and no token', () => signed().replace(/<Signature .*<\/Signature>/s, '')],
  ['a valid signature', () => signed().replace('REQUIRED', 'ALLOWED')],
  ['a valid signature', () => signed(USE_ID, { signer: { ...signing, key: server.parties.serverSigning.key } })],
  ['a known issuer and serial number', () => signed(USE_ID, { signer: server.parties.serverSigning })],
  ['a known issuer and serial number', () => signed().replace(',C=DE', '')],
  ['a signed body and timestamp', () => signed(USE_ID, { parts: ['Body'] })],
  ['a signed body and timestamp', () => signed(USE_ID, { parts: ['Timestamp'] })],
  ['RSA and SHA-256', () => signed(USE_ID, { digest: 'http://www.w3.org/2000/09/xmldsig#sha1' })],
  ['a current timestamp', () => signed(USE_ID, { created: -600 })],
  ['the right SOAPAction', () => signed(USE_ID.replaceAll('useID', 'getResult'))],
  ['useIDRequest in its namespace', () => signed(USE_ID.replace(EID, 'urn:other'))],
  ['a valid DocumentType', () => signed(USE_ID.replace('REQUIRED', 'YES'))],
  ['CommunityID in its place', () => signed(USE_ID.replace('<CommunityID>REQUIRED</CommunityID>', ''))],
  ['GivenNames in its place', () => signed(USE_ID.replace(/(<GivenNames>.*)(<FamilyNames>.*FamilyNames>)/, '$2$1'))],
  ['no Sex here', () => signed(USE_ID.replace('</UseOperations>', '<Sex/>$&'))],
])('it demands %s', async (rule, message) => {
  expect(await post(message())).toMatch(/common#(internalError|schemaViolation)/)
  expect(server.exchanges.at(-1)?.brokenRule).toBe(rule)
})

test('it demands a known session and a counter that rises by one', async () => {
  const [, session] = /<Session><ID>(\w+)/.exec(await post(signed())) ?? []
  async function ask(RequestCounter: string, ID = session) {
    const payload = `<getResultRequest xmlns="${EID}">${write({ Session: { ID }, RequestCounter })}</getResultRequest>`
    return /getResult#(\w+)/.exec(await post(signed(payload), 'getResult'))?.[1]
  }
  expect([await ask('1'), await ask('1'), await ask('3'), await ask('2'), await ask('1', '00'.repeat(16))]).toEqual([
    'noResultYet',
    'invalidCounter',
    'invalidCounter',
    'noResultYet',
    'invalidSession',
  ])
})
