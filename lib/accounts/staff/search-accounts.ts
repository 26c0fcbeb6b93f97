import { z } from 'zod'
import { database } from '@/lib/platform/database/client'
import { type Account, accountSchema } from '../account'

export const PAGE_SIZE = 25

/** Addresses are printable ASCII, so nothing else can match one. */
const searchable = (text: string): string =>
  text
    .trim()
    .toLowerCase()
    .slice(0, 254)
    .replace(/[^\x20-\x7e]/g, ' ')

/** A range rather than LIKE: it uses the index, and `%` and `_` stay text. */
export function accountsMatching(query: string): { id: string } | { email: { gte: string; lt: string } } {
  const text = searchable(query)
  return z.guid().safeParse(text).success ? { id: text } : { email: { gte: text, lt: `${text}\x7f` } }
}

/** By id, or by how the address begins, in the order of addresses. `next` is the `after` of the following page. */
export async function searchAccounts(query: string, after = ''): Promise<{ accounts: Account[]; next?: string }> {
  const db = database('account')
  // The cursor is an id, which keeps addresses out of the links between pages.
  const last = z.guid().safeParse(after).success ? await db.account.findUnique({ where: { id: after } }) : undefined
  const rows = await db.account.findMany({
    where: { AND: [accountsMatching(query), { email: { gt: last?.email } }] },
    orderBy: { email: 'asc' },
    take: PAGE_SIZE + 1,
  })
  const accounts = rows.slice(0, PAGE_SIZE).map((row) => accountSchema.parse(row))
  return { accounts, next: rows.length > PAGE_SIZE ? accounts.at(-1)?.id : undefined }
}

export async function findAccounts(ids: string[]): Promise<Map<string, Account>> {
  const rows = await database('account').account.findMany({ where: { id: { in: ids } } })
  return new Map(rows.map((row) => [row.id, accountSchema.parse(row)]))
}
