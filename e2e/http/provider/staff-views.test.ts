import { randomUUID } from 'node:crypto'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { readAuditLog } from '@/lib/accounts/staff/audit-log'
import { closeDatabase } from '@/lib/platform/database/client'
import { accountDetails, accountsPage, walletsPage } from '@/lib/provider/staff/staff-views'
import { activatedClient } from '../../support/backend-client'
import { sharedServer } from '../../support/shared-server'
import { actFreshly, bareAccount, newAccount } from '../portal/accounts'
import { newCase, rowOf } from './wallets'

// What the staff pages show, read from the server's database by the functions that the pages call.

const server = sharedServer()
const prefix = `search-${randomUUID()}`
let admin

beforeAll(async () => {
  vi.stubEnv('DATABASE_URL', server.databaseUrl)
  admin = await newAccount(server, { role: 'admin' })
  // All in one instant, so that paging has only the ids to go by.
  await server.sql(
    `WITH accounts AS (
       INSERT INTO account (id, audit_id, email, role)
       SELECT gen_random_uuid(), gen_random_uuid(), $1 || n || '@example.test', 'person' FROM generate_series(10, 69) n
       RETURNING id
     ), holders AS (INSERT INTO provider_holder (account_id) SELECT id FROM accounts RETURNING account_id)
     INSERT INTO provider_instance (id, account_id, unlock_method, device, portal_session_id, consent_version, consented_at)
     SELECT gen_random_uuid(), account_id, 'passphrase', '{}', gen_random_uuid(), 'wallet-1', now() FROM holders`,
    [prefix],
  )
})

afterAll(closeDatabase)

async function allPages(read, member) {
  const pages = [await read(undefined)]
  while (pages.at(-1).next) pages.push(await read(pages.at(-1).next))
  return pages.map((page) => page[member])
}

const findWallets = async (query, filter = 'all') =>
  (await walletsPage(admin, { query, filter })).wallets.map(({ id }) => id)

describe('search', () => {
  test('pages through the accounts whose address begins so, in order, each once', async () => {
    const pages = await allPages((after) => accountsPage(admin, prefix.toUpperCase(), after), 'accounts')
    expect(pages.map(({ length }) => length)).toEqual([25, 25, 10])
    expect(pages.flat().map(({ email, activeWallets }) => [email, activeWallets])).toEqual(
      Array.from({ length: 60 }, (_, index) => [`${prefix}${10 + index}@example.test`, 1]),
    )
  })

  test('pages through the wallets of all those accounts, each once', async () => {
    const pages = await allPages((after) => walletsPage(admin, { query: prefix, filter: 'all', after }), 'wallets')
    expect(pages.map(({ length }) => length)).toEqual([25, 25, 10])
    expect(new Set(pages.flat().map(({ email }) => email)).size).toBe(60)
  })

  test('finds an account by its id', async () => {
    expect((await accountsPage(admin, admin.id)).accounts).toMatchObject([{ email: admin.email }])
  })

  test('finds a wallet by id, key tag and case reference, and by its state', async () => {
    const wallet = await activatedClient(server.url, { account: admin })
    const [id, case_reference] = [wallet.instanceId, newCase()]
    expect(await findWallets((await rowOf(server, wallet)).key_tag, 'in_use')).toEqual([id])
    expect([await findWallets(id), await findWallets(id, 'revoked'), await findWallets(id, 'blocked')]).toEqual([
      [id],
      [],
      [],
    ])
    await actFreshly(server, admin, 'staff-revoke-wallet', { id, reason: 'security', case_reference })
    expect([await findWallets(case_reference, 'revoked'), await findWallets(id, 'in_use')]).toEqual([[id], []])
  })

  test.each(['%', 'search_', '\u0000', '\ud800', "' OR true --"])('takes %j as text', async (query) => {
    expect((await accountsPage(admin, query, query)).accounts).toEqual([])
    expect((await walletsPage(admin, { query, filter: 'all', after: query })).wallets).toEqual([])
    expect(await accountDetails(admin, query)).toBeUndefined()
  })
})

describe('the audit log', () => {
  test('has an entry for every staff action and view, and names no person or wallet', async () => {
    const [staff, account] = [await newAccount(server, { role: 'admin' }), await newAccount(server)]
    const { instanceId } = await activatedClient(server.url, { account })
    const [model, case_reference] = [randomUUID(), newCase()]
    await accountsPage(staff, account.email)
    await walletsPage(staff, { query: instanceId, filter: 'all' })
    await accountDetails(staff, account.id)
    await readAuditLog(staff)
    await staff.browser.must('staff-revoke-wallet', { id: instanceId, reason: 'order', case_reference })
    await staff.browser.must('lift-bar', { account_id: account.id, case_reference })
    await staff.browser.must('preview-rule', { model })
    const { id } = await staff.browser.must('add-rule', { name: 'A weakness', model })
    await staff.browser.must('revoke-by-rule', { id, case_reference })
    await staff.browser.must('remove-rule', { id })

    const entries = await server.sql('SELECT * FROM account_audit_entry WHERE actor = $1 ORDER BY id', [staff.auditId])
    expect(entries.map(({ action }) => action)).toEqual([
      ...['signed_in', 'searched_accounts', 'searched_wallets', 'viewed_account', 'viewed_audit_log'],
      ...['revoked_wallet', 'lifted_bar', 'previewed_rule', 'added_rule', 'revoked_by_rule', 'removed_rule'],
    ])
    expect(entries[5]).toMatchObject({
      subject: account.auditId,
      details: { reason: 'order', case_reference, wallets: 1 },
    })
    for (const trace of [account.email, account.id, instanceId]) expect(JSON.stringify(entries)).not.toContain(trace)
  })

  test('is read newest first, page by page, with names only for accounts that exist', async () => {
    const [{ auditId, email }, purged] = [await bareAccount(server), randomUUID()]
    await server.sql(
      "INSERT INTO account_audit_entry (actor, action, subject, details) SELECT $1, 'viewed_account', $2, jsonb_build_object('n', n) FROM generate_series(1, 60) n",
      [auditId, purged],
    )
    const pages = await allPages((after) => readAuditLog(admin, after), 'entries')
    const entries = pages.flat().filter(({ actor }) => actor?.account?.email === email)
    expect(entries.map(({ details }) => details.n)).toEqual(Array.from({ length: 60 }, (_, index) => 60 - index))
    expect(entries[0].subject).toEqual({ auditId: purged, account: undefined })
  })

  test.each([
    "UPDATE account_audit_entry SET action = 'signed_in'",
    'DELETE FROM account_audit_entry',
    'TRUNCATE account_audit_entry',
  ])('refuses %s', async (statement) => {
    await expect(server.sql(statement)).rejects.toThrow('append-only')
  })
})
