import { processCache, SETTLE_SECONDS } from '../cache'
import { database } from './client'

const known = processCache<boolean>('table-privileges', SETTLE_SECONDS)

/** For the few features that span roles: a node's database user may have been granted its own role's tables only. */
export function mayUse(table: string, privilege: 'SELECT' | 'INSERT' = 'SELECT'): Promise<boolean> {
  return known.get(`${privilege} ${table}`, async () => {
    const [row] = await database('platform').$queryRaw<[{ granted: boolean }]>`
      SELECT has_table_privilege(${table}::text, ${privilege}::text) AS granted`
    return row.granted
  })
}

/** The owner migrates and provisions. Any other user finds that done. */
export const ownsDatabase = (): Promise<boolean> => mayUse('_migrations', 'INSERT')
