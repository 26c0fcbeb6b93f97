import { randomUUID } from 'node:crypto'
import type { Page } from '@playwright/test'
import { activatedClient, backendClient, challengeFor } from './support/backend-client'
import { alertOn, announces, card, enrolApp, follow, openSignedIn, press, shows } from './support/browser/portal'
import { expect, test } from './support/browser/portal-fixtures'
import { enrolStaff, mailTo, PASSWORD, signIn, signUp } from './support/portal-client'
import { startServer } from './support/server'
import { softAuthenticator } from './support/soft-authenticator'

const LINK_PATH = `/portal/link?code_challenge=${'a'.repeat(43)}`

const firefox = (version: string) => ({
  'user-agent': `Mozilla/5.0 (Android 15; Mobile; rv:${version}) Gecko/${version} Firefox/${version}`,
})

const rows = (page: Page) => page.locator('tbody').getByRole('row')

const standingOf = async (wallet): Promise<string> => (await wallet.asDevice('check-in', {})).error ?? 'ok'

async function search(page: Page, text: string): Promise<void> {
  await page.getByRole('searchbox').fill(text)
  await press(page, 'Search')
  await page.waitForURL(({ searchParams }) => searchParams.get('q') === text)
}

test('the first admin enrols by the link printed at start, and sees the figures', async ({ newDevice }) => {
  const server = await startServer()
  try {
    const account = await signUp(server.url)
    const [lost, locked] = [
      await activatedClient(server.url, { account }),
      await activatedClient(server.url, { account }),
    ]
    await activatedClient(server.url, { account })
    await account.browser.must('revoke-wallet', { id: lost.instanceId, reason: 'lost' })
    for (let tries = 0; tries < 3; tries++) await locked.withWrongPin('issuer-keys', {})

    const page = await newDevice({})
    await page.goto(/\S+\/portal\/enrol#token=\S+/.exec(server.output())[0])
    await page.getByLabel('New password', { exact: true }).fill(PASSWORD)
    await press(page, 'Continue')
    await enrolApp(page)

    await shows(page, 'Dashboard')
    await expect(page.getByRole('listitem').filter({ hasText: 'Wallets in use' })).toHaveText('Wallets in use 2')
    for (const name of ['Activations per day: 3 in', 'Revocations per day: 1 in', 'PIN locks per day: 1 in']) {
      await expect(page.getByRole('img', { name })).toBeVisible()
    }
    await page.getByText('Show the figures as a table').click()
    await expect(rows(page)).toHaveCount(30)
  } finally {
    await server.stop()
  }
})

test('support searches and pages through accounts and wallets', async ({ laptop, server, walletOrigin }) => {
  await server.sql(`
    INSERT INTO account (id, audit_id, email, role)
    SELECT gen_random_uuid(), gen_random_uuid(), 'paged-' || n || '@example.test', 'person' FROM generate_series(10, 39) n`)
  const account = await signUp(server.url)
  const model = randomUUID()
  const wallet = backendClient(server.url, firefox('141.0'))
  const sessionId = await wallet.freshSession()
  const registration = softAuthenticator(walletOrigin, model).register(await challengeFor(sessionId, wallet.device))
  await wallet.activate({ unlock_method: 'passkey_prf', registration }, { sessionId, account })

  await openSignedIn(laptop, await enrolStaff(server, 'support'), '/portal/staff/accounts')
  await expect(laptop.getByRole('navigation', { name: 'Sections' }).getByRole('link')).toHaveText([
    'Dashboard',
    'Accounts',
    'Wallets',
    'Credentials',
    'Offers',
    'Relying Parties',
    'Your account',
  ])
  await search(laptop, 'paged-')
  await expect(rows(laptop)).toHaveCount(25)
  await follow(laptop, 'Next page')
  await expect(rows(laptop)).toHaveText([/-35@/, /-36@/, /-37@/, /-38@/, /-39@/])

  await follow(laptop, 'Wallets')
  await shows(laptop, 'Wallets')
  await search(laptop, wallet.instanceId)
  await expect(rows(laptop)).toHaveText([new RegExp(`${account.email}.*Active.*Firefox 141\\.0.*Android.*${model}`)])
  await laptop.getByLabel('Show').selectOption('Revoked or removed')
  await press(laptop, 'Search')
  await expect(laptop.getByText('No wallet matches.')).toBeVisible()
})

test('an order revokes every wallet and bars new ones until an admin lifts it', async ({
  laptop,
  phone,
  newDevice,
  server,
}) => {
  const account = await signUp(server.url)
  const wallets = [
    await activatedClient(server.url, { account, headers: firefox('141.0') }),
    await activatedClient(server.url, { account }),
  ]
  await openSignedIn(laptop, await enrolStaff(server, 'support'), '/portal/staff/accounts')
  await search(laptop, account.email)
  await follow(laptop, account.email)

  await press(laptop, 'Revoke wallet (Firefox, Android)')
  await laptop.getByLabel('Case reference').fill('the Smith case')
  await press(laptop, 'Revoke now')
  await expect(alertOn(laptop)).toHaveText('Choose a reason.')
  await laptop.getByLabel('Judicial or supervisory order').check()
  await press(laptop, 'Revoke now')
  await expect(alertOn(laptop)).toContainText('no spaces')
  await laptop.getByLabel('Case reference').fill('COURT-7/26')
  await press(laptop, 'Revoke now')
  await expect(laptop.getByText('Only an admin can lift the bar.')).toBeVisible()
  expect(await Promise.all(wallets.map(standingOf))).toEqual(['instance_revoked', 'instance_revoked'])

  await openSignedIn(phone, account)
  await expect(phone.getByText('No new wallet can be set up')).toBeVisible()
  await phone.goto(LINK_PATH)
  await shows(phone, 'No new wallet can be set up')

  const admin = await newDevice({})
  await openSignedIn(admin, await enrolStaff(server, 'admin'), new URL(laptop.url()).pathname)
  await press(admin, 'Lift the bar')
  await admin.getByLabel('Case reference').fill('COURT-8/26')
  await press(admin.getByRole('dialog'), 'Lift the bar')
  await announces(admin, 'The bar is lifted.')
  await expect(admin.getByRole('button', { name: 'Bar new wallets' })).toBeVisible()
  await phone.reload()
  await shows(phone, 'Add this wallet to your account?')
})

test('an admin previews a rule, blocks by it, revokes by it and removes it', async ({ laptop, server }) => {
  const account = await signUp(server.url)
  const wallets = []
  for (const version of ['99.0', '120.0', '130.0'])
    wallets.push(await activatedClient(server.url, { account, headers: firefox(version) }))
  await openSignedIn(laptop, await enrolStaff(server, 'admin'), '/portal/staff/rules')
  await expect(laptop.getByText('The browser asserts these attributes')).toBeVisible()

  const name = 'Old <b>Firefox</b>'
  await press(laptop, 'New rule')
  await laptop.getByLabel('Name of the rule').fill(name)
  await press(laptop, 'Preview')
  await expect(alertOn(laptop)).toHaveText('Fill in at least one condition.')
  await laptop.getByLabel('Below version').fill('100')
  await press(laptop, 'Preview')
  await expect(alertOn(laptop)).toContainText('A version needs its browser.')
  await laptop.getByLabel('Browser', { exact: true }).fill('Firefox')
  await press(laptop, 'Preview')
  await expect(alertOn(laptop)).toContainText('This rule hits 1 wallet')
  await laptop.getByLabel('Below version').fill('130')
  await expect(laptop.getByRole('button', { name: 'Add rule' })).toBeHidden()
  await press(laptop, 'Preview')
  await expect(alertOn(laptop)).toContainText('This rule hits 2 wallets')
  await press(laptop, 'Add rule')
  await expect(card(laptop, name)).toContainText('Hits 2 wallets')

  expect((await wallets[0].withPin('issuer-keys', {})).error).toBe('device_refused')
  await mailTo(server.url, account.email, /blocked/)

  await press(laptop, /^Revoke its wallets/)
  await laptop.getByLabel('Case reference').fill('CVE-2026-1')
  await press(laptop, 'Revoke 2 wallets')
  await expect(card(laptop, name)).toContainText('Hits no wallet')
  expect(await Promise.all(wallets.map(standingOf))).toEqual(['instance_revoked', 'instance_revoked', 'ok'])

  await press(laptop, /^Remove rule/)
  await press(laptop.getByRole('dialog'), 'Remove rule')
  await expect(laptop.getByText('There are no rules')).toBeVisible()
})

test('the audit log names a purged person only by a random id, and is paged', async ({ laptop, server }) => {
  const account = await signUp(server.url)
  const { instanceId: id } = await activatedClient(server.url, { account })
  const [{ audit_id }] = await server.sql('SELECT audit_id FROM account WHERE email = $1', [account.email])
  const admin = await enrolStaff(server, 'admin')
  for (let entries = 0; entries < 50; entries++) await admin.browser.must('preview-rule', { platform: 'None' })
  await admin.browser.must('staff-revoke-wallet', { id, reason: 'security', case_reference: 'SEC-41' })

  await openSignedIn(laptop, admin, '/portal/staff/audit')
  const entry = rows(laptop).filter({ hasText: 'SEC-41' })
  await expect(entry).toContainText(`${admin.email}Revoked${account.email}`)

  // The revocation has signed the holder out.
  await (await signIn(account)).must('purge-account', { email: account.email })
  await laptop.reload()
  await expect(entry).toContainText(`Deleted account${audit_id}`)
  expect(await laptop.content()).not.toContain(account.email)

  await expect(rows(laptop)).toHaveCount(50)
  await follow(laptop, 'Next page')
  await expect(rows(laptop).filter({ hasText: admin.email }).last()).toContainText('Command lineInvited staff')
})
