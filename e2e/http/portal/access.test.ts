import { randomUUID } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test, vi } from 'vitest'
import { ACTIONS_BY_ROLE } from '@/app/portal/actions/actions-by-role'
import { root } from '@/bin/setup/paths.mjs'
import { activatedClient } from '../../support/backend-client'
import { registerParty } from '../../support/developer'
import { portalClient } from '../../support/portal-client'
import { sharedServer } from '../../support/shared-server'
import { standingOf } from '../provider/wallets'
import { ACTIONS, PAGES, ROUTES, SERVER_FUNCTION_FILES } from './access-table'
import { actFreshly, exportOf, newAccount, newNetwork, setFactorAge, withPasswordOnly } from './accounts'

// The actions are loaded for their names only, and next-auth loads only inside Next.js.
vi.mock('@/lib/accounts/sessions/cookie', () => ({}))

const server = sharedServer()
let owner
let visitors

/** In the order of the table's columns. The one with a password only has the owner's. */
async function newVisitors() {
  const halfway = { browser: await withPasswordOnly(server, owner) }
  const signedIn = await Promise.all(['person', 'support', 'admin'].map((role) => newAccount(server, { role })))
  return [{ browser: portalClient(server.url) }, halfway, ...signedIn]
}

beforeAll(async () => {
  owner = await newAccount(server)
  visitors = await newVisitors()
  const [wallet, revoked] = [
    await activatedClient(server.url, { account: owner }),
    await activatedClient(server.url, { account: owner }),
  ]
  await revoked.asDevice('removal', {})
  const [factor] = await server.sql('SELECT id, session_id FROM account_factor WHERE account_id = $1', [owner.id])
  const ruleName = `Rule ${randomUUID()}`
  await actFreshly(server, visitors.at(-1), 'add-rule', { name: ruleName, model: randomUUID() })
  Object.assign(owner, { wallet, walletId: wallet.instanceId, revokedId: revoked.instanceId, ruleName })
  Object.assign(owner, { factorId: factor.id, sessionId: factor.session_id })
  const party = await registerParty(server, owner, { name: `Party ${randomUUID()}`, url: server.url })
  Object.assign(owner, { party, partyId: party.id, partyName: party.name, keyId: party.keyId })
  const { created, ticket } = await party.must('try-request', { request: { preset: 'age_over_18' } })
  const { id: webhookId } = await party.must('add-webhook', { url: `${server.url}/healthz` })
  const { id: deliveryId } = await party.must('ping-webhook', { id: webhookId })
  const erasureId = randomUUID()
  await server.sql("INSERT INTO verifier_erasure VALUES ($1, $2, 'open', 'pseudonym', NULL, now())", [
    erasureId,
    party.id,
  ])
  Object.assign(owner, { requestId: created.id, ticket, webhookId, deliveryId, erasureId })
})

describe('the table', () => {
  const filesIn = (...folders) =>
    folders.flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((file) => `${folder}/${file}`))
  const served = (kind) =>
    filesIn('app')
      .filter((file) => new RegExp(`/${kind}\\.[jt]sx?$`).test(file))
      .map((file) => file.replace(/^app|\/\([^/]+\)|\/[^/]+$/g, ''))
      .filter((path) => /^\/(portal|mailbox)(\/|$)/.test(path))
      .sort()

  test('has every page', () => {
    expect(Object.keys(PAGES).sort()).toEqual(served('page'))
  })

  test('has every route', () => {
    expect([...Object.keys(ROUTES), '/portal/actions/[name]'].sort()).toEqual(served('route'))
  })

  test('has every action', () => {
    expect(Object.keys(ACTIONS).sort()).toEqual(ACTIONS_BY_ROLE.flatMap(({ actions }) => [...actions.keys()]).sort())
  })

  test('has every file with server functions', () => {
    const sources = filesIn('app', 'lib').filter((file) => /\.[jt]sx?$/.test(file))
    const withDirective = sources.filter((file) =>
      /^\s*['"]use server['"]/m.test(readFileSync(join(root, file), 'utf8')),
    )
    expect(withDirective).toEqual(SERVER_FUNCTION_FILES)
  })
})

async function load(browser, address, headers) {
  let response = await browser.request(address, { headers })
  // Next.js first has a request for page data add its cache key to the address.
  if (response.headers.get('location')?.includes('_rsc')) {
    const { pathname, search } = new URL(response.headers.get('location'), server.url)
    response = await browser.request(pathname + search, { headers })
  }
  return { status: response.status, headers: response.headers, body: await response.text() }
}

async function asDocument(browser, address) {
  const { status, headers, body } = await load(browser, address)
  return { body, outcome: outcomeOf(status, headers.get('location')) }
}

/** As the router asks on a click, claiming to have the layouts, so that the page is rendered without them. */
async function asPageData(browser, address) {
  const tree = ['', { children: ['portal', { children: ['staff', { children: ['elsewhere', {}] }] }] }]
  const { headers, body } = await load(browser, address, {
    rsc: '1',
    'next-router-state-tree': encodeURIComponent(JSON.stringify(tree)),
  })
  expect(headers.get('content-type')).toContain('text/x-component')
  const [, location] = /"NEXT_REDIRECT;\w+;([^;]+)/.exec(body) ?? []
  const status = body.includes('NEXT_HTTP_ERROR_FALLBACK;404') ? 404 : body.includes(':E{') ? 500 : 200
  return { body, outcome: outcomeOf(status, location) }
}

function outcomeOf(status, location) {
  if (location) return location.startsWith('/portal/sign-in') ? 'to sign-in' : 'onward'
  return { 200: 'shown', 401: 'sign_in_needed', 404: 'not found' }[status] ?? status
}

async function checkReading(read, path, { outcomes, address = () => path, shows, forStaff }) {
  const target = address(owner)
  const answers = await Promise.all(visitors.map(({ browser }) => read(browser, target)))
  expect(answers.map(({ outcome }) => outcome)).toEqual(outcomes)

  const secrets = [
    'email',
    'id',
    'walletId',
    'factorId',
    'sessionId',
    'ruleName',
    'partyId',
    'partyName',
    'keyId',
    'requestId',
    'webhookId',
  ].map((name) => owner[name])
  for (const [index, { outcome, body }] of answers.entries()) {
    const isOwnSignIn = index === 1 && outcomes[0] === 'shown'
    if (outcome === 'shown' && (forStaff || isOwnSignIn)) continue
    expect(secrets.filter((secret) => body.includes(secret) && !target.includes(secret))).toEqual([])
  }
  if (shows) expect((await read((forStaff ? visitors.at(-1) : owner).browser, target)).body).toContain(owner[shows])
}

test.each(Object.entries({ ...PAGES, ...ROUTES }))('%s shows only those it is for what is theirs to see', (path, row) =>
  checkReading(asDocument, path, row),
)

test.each(Object.entries(PAGES))('%s does the same when asked for its data alone', (path, row) =>
  checkReading(asPageData, path, row),
)

async function callAs(callers, name, input, factorAge) {
  const answers = callers.map(async (caller) => {
    if (caller.id) await setFactorAge(server, caller, factorAge)
    return (await caller.browser.act(name, input(owner), newNetwork())).code ?? 'done'
  })
  return Promise.all(answers)
}

test.each(Object.entries(ACTIONS))('the action %s admits only those it is for', async (name, row) => {
  const { outcomes, input = () => ({}), endsSession } = row
  expect(await callAs(endsSession ? await newVisitors() : visitors, name, input, 0)).toEqual(outcomes)
})

test.each(Object.entries(ACTIONS))(
  'the action %s takes a stale second factor only if the table says so',
  async (name, row) => {
    const { outcomes, input = () => ({}), endsSession, fresh } = row
    const expected = outcomes
      .slice(2)
      .map((outcome) => (fresh && outcome !== 'forbidden' ? 'fresh_factor_needed' : outcome))
    expect(await callAs((endsSession ? await newVisitors() : visitors).slice(2), name, input, 121)).toEqual(expected)
  },
)

test('after all that the owner still has their session, their factor, their wallet and their API key', async () => {
  expect((await exportOf(owner)).second_factors).toHaveLength(1)
  expect(await standingOf(owner.wallet)).toBe('ok')
  expect((await owner.party.get(randomUUID())).status).toBe(404)
})
