import { existsSync } from 'node:fs'
import { expect, test } from '@playwright/test'
import { TOTP } from 'otpauth'
import { agreeToLink, fillSignUp, follow, press, saveRecoveryCodes } from '../support/browser/portal'
import { ShopPage } from '../support/browser/shop-page'
import { WalletPage } from '../support/browser/wallet-page'
import { newEmail } from '../support/portal-client'
import { sdJwtQuery } from '../support/relying-party'
import { closeAll, loggedErrors, startTwoNodes } from './support/cluster'
import { JOURNEYS } from './support/journeys'
import { activate, ask, collectPid, identify, mailedCode, openAccount, revoke } from './support/person'
import { clusterTls } from './support/tls'

const closers = []
let cluster

test.describe.configure({ mode: 'serial' })
test.use({
  viewport: { width: 390, height: 844 },
  reducedMotion: 'reduce',
  launchOptions: [
    ({ launchOptions }, use) =>
      use({
        ...launchOptions,
        args: [...launchOptions.args, `--ignore-certificate-errors-spki-list=${clusterTls().keyHash}`],
      }),
    { scope: 'worker' },
  ],
})

test.beforeAll(async () => {
  test.setTimeout(180_000)
  cluster = await startTwoNodes(closers)
})
test.afterAll(() => closeAll(closers))

/** By nginx's log. Requests that begin within a millisecond cannot be put in order, so not every turn shows. */
async function alternating(name, journey) {
  const before = cluster.nginx.passedOn().length
  await journey()
  await expect(() => {
    const requests = cluster.nginx
      .passedOn()
      .slice(before)
      .sort((a, b) => a.start - b.start)
    const [first, second] = cluster.nodes.map(({ env }) => requests.filter(({ node }) => node === env.PORT).length)
    const turns = requests.filter(({ node }, index) => index > 0 && node !== requests[index - 1].node).length
    expect(Math.min(first, second), 'requests at the less busy node').toBeGreaterThan(0)
    expect(Math.abs(first - second), 'difference between the nodes').toBeLessThanOrEqual(2)
    expect(turns, 'changes of node').toBeGreaterThanOrEqual(Math.floor(requests.length / 2))
    console.log(`${name}: ${first} + ${second} requests, ${turns} changes of node`)
  }).toPass({ timeout: 10_000 })
}

test('nodes that start together on an empty database migrate and provision it once', async () => {
  expect(cluster.nodes.filter((node) => node.output().includes('Migrated the database'))).toHaveLength(1)
  const repeated = (table, key) =>
    cluster.postgres.sql(`SELECT ${key} FROM ${table} GROUP BY ${key} HAVING count(*) > 1`)
  expect(await repeated('platform_key', 'purpose')).toEqual([])
  expect(await repeated('platform_trust_anchor', 'list')).toEqual([])
  expect(await repeated('registry_certificate', 'holder, use_id')).toEqual([])
})

const person = {}
for (const [name, journey] of Object.entries(JOURNEYS)) {
  test(`${name}, with requests alternating between the nodes`, () => alternating(name, () => journey(cluster, person)))
}

test('in Chromium a person signs up, gets a PID and shows it to the shop, across four origins', async ({ page }) => {
  const { origins, identity } = cluster
  const visited = new Set()
  page.on('framenavigated', (frame) => visited.add(new URL(frame.url()).origin))
  const wallet = await WalletPage.on(page, origins.wallet)
  const shop = new ShopPage(page, origins.verifier)
  async function enterCode(code) {
    await page.locator('input[name=code]').fill(code)
    await page.keyboard.press('Enter')
  }

  await alternating('Chromium', async () => {
    const email = newEmail()
    await wallet.visit()
    await wallet.press('Set up your wallet')
    await fillSignUp(page, email)
    await enterCode(await mailedCode(cluster, email))
    await follow(page, 'Use an authenticator app')
    const secret = (await wallet.fact('Or type this key').innerText()).replace(/\s/g, '')
    await enterCode(new TOTP({ secret }).generate())
    await saveRecoveryCodes(page)
    await agreeToLink(page)
    await wallet.finishSetUp()

    await wallet.press(/^Add a card/)
    await wallet.press(/You need your ID card/)
    await wallet.press('Agree and continue')
    await wallet.press('Continue to Example eID')
    await page.getByLabel('Account').fill(identity.addAccount())
    await press(page, 'Sign in')
    await wallet.finishAdding()

    await shop.startOnThisDevice()
    await wallet.unlock()
    await wallet.share()
    await shop.shows('Welcome, Kari Åse Nordmann')
  })
  expect([...visited]).toEqual(
    expect.arrayContaining([origins.wallet, origins.provider, origins.issuer, origins.verifier]),
  )
})

test("an origin serves its own role's paths and no other's", async () => {
  const { origins } = cluster
  const paths = {
    app: '/trust',
    wallet: '/wallet',
    provider: '/portal/sign-in',
    issuer: '/.well-known/openid-credential-issuer/issuer',
    verifier: '/shop',
  }
  for (const [role, origin] of Object.entries(origins)) {
    for (const [owner, path] of Object.entries(paths)) {
      expect((await fetch(origin + path)).status, origin + path).toBe(owner === role ? 200 : 404)
    }
    expect((await fetch(origin)).url).toBe(`${origins.app}/`)
  }
})

test('a webhook may reach a private address only at an origin that the operator has listed', async () => {
  const sameServer = cluster.webhooks.origin.replace('localhost', '127.0.0.1')
  expect(await cluster.bank.call('POST', 'webhooks', { url: sameServer })).toMatchObject({
    status: 400,
    body: { errors: [{ field: 'url', message: 'must not name a private address' }] },
  })
})

test('no mail came twice, and no node or job has failed', () => {
  const ids = cluster.smtp.mails.map(({ text }) => /^Message-ID:\s+(\S+)/im.exec(text)[1])
  expect(ids.length).toBeGreaterThan(4)
  expect(ids).toEqual([...new Set(ids)])
  expect(loggedErrors(cluster)).toEqual([])
})

test('a sign-in, an issuance and a presentation go on after both nodes were killed, and no node keeps a file', async () => {
  const account = await openAccount(cluster)
  const [holder, newcomer] = [await activate(cluster, account), await activate(cluster, account)]
  await collectPid(holder, await identify(cluster, holder))
  const request = await ask(cluster, holder, { dcql_query: sdJwtQuery(['family_name']) })
  const identified = await identify(cluster, newcomer)

  await Promise.all(cluster.nodes.map((node) => node.kill().then(node.start)))
  await expect.poll(async () => (await fetch(`${cluster.origins.app}/healthz`)).status).toBe(200)

  expect(await collectPid(newcomer, identified)).toMatchObject({ isPid: true })
  await request.agree()
  expect((await cluster.bank.read(request.id)).status).toBe('verified')
  await revoke(account, holder)
  expect(cluster.nodes.filter(({ dataDir }) => existsSync(dataDir))).toEqual([])
})

test('without PostgreSQL the nodes answer 503, and they recover by themselves', async () => {
  const create = () => cluster.bank.call('POST', 'requests', { dcql_query: sdJwtQuery(['family_name']) })
  await cluster.postgres.stop()
  for (const { url } of cluster.nodes) {
    expect((await fetch(`${url}/healthz`)).status).toBe(503)
    expect(await create()).toMatchObject({ status: 503, body: { code: 'temporarily_unavailable' } })
  }
  await cluster.postgres.start()
  for (const { url } of cluster.nodes) await expect.poll(async () => (await fetch(`${url}/healthz`)).status).toBe(200)
  expect(await create()).toMatchObject({ status: 201 })
})
