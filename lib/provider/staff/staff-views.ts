import { type Account, findAccount } from '@/lib/accounts/account'
import { listEvents, type SecurityEvent } from '@/lib/accounts/events'
import { audit } from '@/lib/accounts/staff/audit-log'
import { accountsMatching, findAccounts, PAGE_SIZE, searchAccounts } from '@/lib/accounts/staff/search-accounts'
import { database } from '@/lib/platform/database/client'
import { isId } from '@/lib/platform/database/is-id'
import { CASE_REFERENCE_PATTERN } from '@/lib/protocol/portal'
import { type DayCounts, dailyCounts } from '../daily-counts'
import { type Bar, viewWallets, type WalletView, walletsOf } from '../portal/wallet-view'

// Looking is audited too. What was searched for is not, since it may name a person.

export async function accountsPage(
  staff: Account,
  query: string,
  after?: string,
): Promise<{ accounts: (Account & { activeWallets: number })[]; next?: string }> {
  await audit(database('account'), { actor: staff, action: 'searched_accounts' })
  const { accounts, next } = await searchAccounts(query, after)
  const counts = await database('provider').providerInstance.groupBy({
    by: ['accountId'],
    where: { accountId: { in: accounts.map(({ id }) => id) }, revokedAt: null },
    _count: true,
  })
  const activeWallets = (id: string) => counts.find(({ accountId }) => accountId === id)?._count ?? 0
  return { next, accounts: accounts.map((account) => ({ ...account, activeWallets: activeWallets(account.id) })) }
}

export type AccountDetails = { account: Account; wallets: WalletView[]; bar: Bar | undefined; events: SecurityEvent[] }

export async function accountDetails(staff: Account, id: string): Promise<AccountDetails | undefined> {
  const account = await findAccount(id)
  if (!account) return undefined
  await audit(database('account'), { actor: staff, action: 'viewed_account', subject: account })
  return { account, ...(await walletsOf(id)), events: await listEvents(id, 20) }
}

export const WALLET_FILTERS = ['all', 'in_use', 'blocked', 'revoked'] as const
export type WalletFilter = (typeof WALLET_FILTERS)[number]

const FILTERS = {
  all: {},
  in_use: { revokedAt: null },
  blocked: { blockedAt: { not: null } },
  revoked: { revokedAt: { not: null } },
}

/** By wallet id, key tag, case reference, or how the holder's address begins. Newest first. */
export async function walletsPage(
  staff: Account,
  search: { query: string; filter: WalletFilter; after?: string },
): Promise<{ wallets: (WalletView & { email: string })[]; next?: string }> {
  await audit(database('account'), { actor: staff, action: 'searched_wallets' })
  const instances = database('provider').providerInstance
  const last =
    search.after && isId(search.after) ? await instances.findUnique({ where: { id: search.after } }) : undefined
  const older = last
    ? [{ OR: [{ activatedAt: { lt: last.activatedAt } }, { activatedAt: last.activatedAt, id: { lt: last.id } }] }]
    : []

  const rows = await instances.findMany({
    where: { AND: [FILTERS[search.filter], matching(search.query.trim()), ...older] },
    orderBy: [{ activatedAt: 'desc' }, { id: 'desc' }],
    take: PAGE_SIZE + 1,
  })
  const wallets = await viewWallets(rows.slice(0, PAGE_SIZE))
  const accounts = await findAccounts(wallets.map(({ accountId }) => accountId))
  return {
    wallets: wallets.map((wallet) => ({ ...wallet, email: accounts.get(wallet.accountId)?.email ?? '' })),
    next: rows.length > PAGE_SIZE ? wallets.at(-1)?.id : undefined,
  }
}

function matching(query: string): object {
  if (query === '') return {}
  return {
    OR: [
      { holder: { account: accountsMatching(query) } },
      ...(isId(query) ? [{ id: query }] : []),
      ...(CASE_REFERENCE_PATTERN.test(query) ? [{ keyTag: query }, { caseReference: query }] : []),
    ],
  }
}

export type Dashboard = { days: DayCounts[]; walletsInUse: number; walletsBlocked: number; accountsBarred: number }

export async function dashboard(now: Date): Promise<Dashboard> {
  const db = database('provider')
  const [days, walletsInUse, walletsBlocked, accountsBarred] = await Promise.all([
    dailyCounts(30, now),
    db.providerInstance.count({ where: FILTERS.in_use }),
    db.providerInstance.count({ where: FILTERS.blocked }),
    db.providerHolder.count({ where: { barredAt: { not: null } } }),
  ])
  return { days, walletsInUse, walletsBlocked, accountsBarred }
}
