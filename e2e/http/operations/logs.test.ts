import { randomUUID } from 'node:crypto'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { randomToken } from '@/lib/formats/bytes'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'
import { activateNodeWallet, addPid, enterPin, PIN } from '../../support/node-wallet'
import { PASSWORD, portalClient, signUp } from '../../support/portal-client'
import { addRelyingParty, mdocQuery, sdJwtQuery } from '../../support/relying-party'
import { startServer } from '../../support/server'
import { startReceiver } from '../../support/webhook-receiver'
import { logLines, newDatabase, soon } from './harness'

// The tests run in order on one server at debug level. The last two read all that it printed.

const server = await startServer({
  env: {
    DATABASE_URL: (await newDatabase()).url,
    TESSERA_SECRET: randomToken(),
    TESSERA_LOG_LEVEL: 'debug',
    TESSERA_TRUSTED_PROXIES: '1',
    NODE_OPTIONS: `--import=${new URL('plant-leak.mjs', import.meta.url)}`,
  },
})
const receiver = await startReceiver((response) => response.writeHead(500).end('Mustermann'))
const CLIENT = { 'x-forwarded-for': '198.51.100.77', 'user-agent': 'TelltaleBrowser' }
const PERSONAL = ['Mustermann', 'Erika', '1964-08-12', 'Köln', 'example.test', 'bank.example', 'Test Bank', '127.0.0.1']
const WRONG_PIN = '917354'

/** Whatever crossed the wire and looks random: ids, codes, tokens, cookies, keys and the parts of JWTs. */
const onTheWire = new Set<string>()
const plainFetch = globalThis.fetch

function note(text) {
  for (const [run] of String(text).matchAll(/[\w-]{16,}/g)) {
    if (/\d/.test(run) || (/[A-Z]/.test(run) && /[a-z]/.test(run))) onTheWire.add(run)
  }
}

async function recordingFetch(input, init = {}) {
  const headers = new Headers(init.headers)
  for (const [name, value] of Object.entries(CLIENT)) headers.set(name, value)
  const response = await plainFetch(input, { ...init, headers })
  const answered = [...response.headers].filter(([name]) => name !== 'x-request-id')
  for (const part of [input, init.body, [...headers], answered]) note(part)
  if (!response.headers.get('content-type')?.includes('html')) note(await response.clone().text())
  return response
}

function leaksIn(output) {
  const { TESSERA_SECRET, DATABASE_URL } = server.env
  const texts = [
    ...onTheWire,
    ...PERSONAL,
    ...Object.values(CLIENT),
    PASSWORD,
    TESSERA_SECRET,
    new URL(DATABASE_URL).password,
  ]
  return [
    ...texts.filter((text) => output.toLowerCase().includes(text.toLowerCase())),
    ...[PIN, WRONG_PIN, '123456'].filter((pin) => new RegExp(`\\b${pin}\\b`).test(output)),
  ]
}

const lines = () => logLines(server.output())
const linesAbout = ({ headers }) => lines().filter(({ requestId }) => requestId === headers.get('x-request-id'))

/** While `work` runs, every query of the table fails with an error that quotes a person's address. */
async function withTellingFault(table, work) {
  await server.sql(`ALTER TABLE ${table} RENAME TO intact;
    CREATE VIEW ${table} AS SELECT * FROM intact WHERE (SELECT email FROM account WHERE role = 'person')::int = 1`)
  try {
    await expect(server.sql(`SELECT * FROM ${table}`)).rejects.toThrow(account.email)
    await work()
  } finally {
    await server.sql(`DROP VIEW ${table}; ALTER TABLE intact RENAME TO ${table}`)
  }
}

let account
let bank
let wallet

beforeAll(async () => {
  globalThis.fetch = recordingFetch
  bank = await addRelyingParty(server)
})

afterAll(async () => {
  globalThis.fetch = plainFetch
  receiver.close()
  await server.stop()
})

test('a journey that goes well leaves no line', async () => {
  const before = server.output()
  account = await signUp(server.url)
  wallet = await activateNodeWallet(server.url, {}, account)
  await addPid(wallet)
  for (const query of [sdJwtQuery(['family_name'], ['address', 'locality']), mdocQuery('birth_date', 'given_name')]) {
    const { id, request_url } = await bank.ask(query)
    await present(wallet, await openRequest(wallet, request_url), enterPin)
    expect((await bank.read(id)).status).toBe('verified')
  }
  expect(server.output()).toBe(before)
})

test('every answer has an id of its own, which the client cannot choose', async () => {
  const chosen = randomUUID()
  const paths = ['/', '/', '/healthz', '/trust', '/wallet/manifest.webmanifest', '/nowhere', '/%ff']
  const answers = await Promise.all(
    paths.map((path) => fetch(server.url + path, { headers: { 'x-request-id': chosen } })),
  )
  const ids = answers.map(({ headers }) => headers.get('x-request-id'))

  expect(ids).toEqual(paths.map(() => expect.stringMatching(/^[0-9a-f-]{36}$/)))
  expect(new Set([...ids, chosen]).size).toBe(paths.length + 1)
})

test('a refusal is logged under its id, by its template and its code', async () => {
  const answers = await Promise.all(Array.from({ length: 20 }, () => bank.get(randomUUID(), randomToken())))

  for (const answer of answers) {
    await soon(() => linesAbout(answer)).toEqual([
      {
        level: 'debug',
        time: expect.stringMatching(/^\d{4}-.+Z$/),
        requestId: answer.headers.get('x-request-id'),
        route: '/verifier/v1/requests/[id]',
        method: 'GET',
        status: 404,
        code: 'not_found',
        ms: expect.any(Number),
        msg: 'request refused',
      },
    ])
  }
})

test("people's mistakes and bad input are refused and logged", async () => {
  await bank.call('POST', 'webhooks', { url: receiver.url })
  const { request_url } = await bank.ask(sdJwtQuery(['family_name']))
  const pins = [WRONG_PIN, PIN]
  await present(wallet, await openRequest(wallet, request_url), async () => pins.shift()).catch(() => {})
  await portalClient(server.url).act('sign-in', { email: account.email, password: `not ${PASSWORD}` })
  const form = { 'content-type': 'application/x-www-form-urlencoded' }
  for (const [path, init] of [
    [`/issuer/token?who=${account.email}`, { method: 'POST', headers: form, body: `code=${randomToken()}` }],
    ['/issuer/credential', { method: 'POST', headers: { authorization: `DPoP ${randomToken()}` }, body: 'Mustermann' }],
    ['/provider/session', { method: 'DELETE' }],
    [`/issuer/offers/${randomToken()}`],
    [`/verifier/hosted/${randomToken()}`],
    [`/Mustermann/${account.email}`],
    ['/portal/sign-in', { method: 'POST', headers: { 'next-action': 'Mustermann', origin: 'https://bank.example' } }],
  ]) {
    await (await fetch(server.url + path, init)).text()
  }
  await bank.read((await bank.ask(sdJwtQuery(['given_name']))).id)

  await soon(() => lines().map(({ route }) => route)).toEqual(
    expect.arrayContaining([
      '/provider/signer/signatures',
      '/portal/actions/[name]',
      '/issuer/token',
      '/issuer/credential',
      '/issuer/offers/[code]',
      '/portal/sign-in',
    ]),
  )
})

test('a fault in an endpoint or a page is logged under its id, by the app and by the server around it', async () => {
  await withTellingFault('account_session', async () => {
    for (const [route, msg] of [
      ['/portal/export', 'request failed'],
      ['/portal/security', 'unhandled fault'],
    ]) {
      const answer = await account.browser.request(route)
      await answer.text()
      const fault = expect.objectContaining({ stack: expect.arrayContaining([expect.stringMatching(/^at /)]) })
      await soon(() => linesAbout(answer)).toEqual(
        expect.arrayContaining([
          expect.objectContaining({ level: 'error', msg, route, fault }),
          expect.objectContaining({ level: 'warn', msg: 'request not served', route, status: 500 }),
        ]),
      )
    }
  })
})

test("a job's fault is logged under no request's id", async () => {
  const failures = () => lines().filter(({ msg }) => msg === 'job failed')
  await withTellingFault('verifier_request', () => soon(failures).not.toEqual([]))
  expect(failures().filter((line) => 'requestId' in line)).toEqual([])
})

test('after all that, and a restart, the output holds nothing personal or secret', async () => {
  const [, whileServing] = server.output().split(/enrol as .*\n/)
  await server.restart()

  expect(whileServing.split('\n').filter((line) => line && !line.startsWith('{'))).toEqual([])
  expect(onTheWire.size).toBeGreaterThan(300)
  expect(leaksIn(server.output())).toEqual([])
})

test.each([
  ['authorization', () => `Bearer ${bank.api_key}`],
  ['cookie', () => [...account.browser.cookies.values()].join()],
  ['x-forwarded-for', () => ''],
  ['x-name', () => 'MUSTERMANN'],
])('a planted line that logs %s is found', async (name, value) => {
  const before = server.output().length
  await fetch(`${server.url}/healthz`, { headers: { 'x-leak': name, [name]: value() } })
  expect(leaksIn(server.output().slice(before))).not.toEqual([])
})
