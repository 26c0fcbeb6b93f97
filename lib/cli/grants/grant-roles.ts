import pg from 'pg'
import type { Role } from '@/lib/platform/config'
import { database, raw, transaction } from '@/lib/platform/database/client'
import { ownsDatabase } from '@/lib/platform/database/privileges'
import { UsageError } from '../command'
import { type Rights, rightsOf } from './role-rights'

type Relation = { name: string; is_sequence: boolean }

/** Leaves a database user with what these roles need, and nothing else of ours. Returns the tables. */
export async function grantRoles(user: string, roles: readonly Role[]): Promise<string[]> {
  await checkUser(user)
  const relations = await database('platform').$queryRaw<Relation[]>`
    SELECT relname::text AS name, relkind = 'S' AS is_sequence FROM pg_class
    WHERE relnamespace = current_schema()::regnamespace AND relkind IN ('r', 'S') AND pg_has_role(relowner, 'USAGE')
    ORDER BY relname`
  const rights = rightsOf(roles)
  const grantee = pg.escapeIdentifier(user)
  const statements = [
    ...relations.flatMap((relation) => {
      const [table, privileges] = [pg.escapeIdentifier(relation.name), privilegesOn(relation, rights)]
      return [
        `REVOKE ALL ON ${table} FROM ${grantee}`,
        ...(privileges ? [`GRANT ${privileges} ON ${table} TO ${grantee}`] : []),
      ]
    }),
    ...rowPolicies(grantee, rights),
  ]
  await transaction('platform', async (tx) => {
    // PostgreSQL fails one of two grants that change a table's privileges at once.
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended('grants', 0))`
    for (const statement of statements) await tx.$executeRaw(raw(statement))
  })
  return relations.filter((relation) => !relation.is_sequence && privilegesOn(relation, rights)).map(({ name }) => name)
}

async function checkUser(user: string): Promise<void> {
  if (!(await ownsDatabase())) throw new UsageError("DATABASE_URL must name the database's owner for this command.")
  const [found] = await database('platform').$queryRaw<{ is_mighty: boolean }[]>`
    SELECT rolsuper OR rolbypassrls OR pg_has_role(pg_roles.oid, relowner, 'MEMBER') AS is_mighty
    FROM pg_roles, pg_class WHERE rolname = ${user} AND pg_class.oid = '_migrations'::regclass`
  if (!found) throw new UsageError(`PostgreSQL has no user "${user}". Create it first: CREATE USER … PASSWORD …`)
  if (found.is_mighty) throw new UsageError(`"${user}" cannot be limited: it owns the tables, or passes every check.`)
}

function privilegesOn({ name, is_sequence }: Relation, { write, read }: Rights): string | undefined {
  const isAmong = (patterns: RegExp[]): boolean => patterns.some((pattern) => pattern.test(name))
  if (isAmong(write)) return is_sequence ? 'USAGE' : 'SELECT, INSERT, UPDATE, DELETE'
  if (name === 'platform_key') return 'SELECT (purpose, version, certificate, certified_until, used_from)'
  return isAmong(read) && !is_sequence ? 'SELECT' : undefined
}

/** Each policy is named after its user. The owner is subject to none. */
function rowPolicies(grantee: string, { keys, statusOwners }: Rights): string[] {
  const ownLists = `owner = ANY ('{${statusOwners.join(',')}}'::text[])`
  const rows = { platform_key: keys.join(' OR '), platform_status_list: ownLists, platform_status_entry: ownLists }
  return Object.entries(rows).flatMap(([table, condition]) => [
    `ALTER TABLE ${table} ENABLE ROW LEVEL SECURITY`,
    `DROP POLICY IF EXISTS ${grantee} ON ${table}`,
    `CREATE POLICY ${grantee} ON ${table} TO ${grantee} USING (${condition})`,
  ])
}
