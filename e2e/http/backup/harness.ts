import { query } from '../../support/installation'

export async function mustRun(site, ...args) {
  const { code, stdout, stderr } = await site.cli(...args)
  if (code !== 0) throw new Error(`${args[0]} failed: ${stderr}`)
  return { ...JSON.parse(stdout), stderr }
}

/** Every row of every table, as text. */
export async function contentOf(databaseUrl) {
  const tables = await query(databaseUrl, "SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public'")
  const selects = tables.map(({ name }) => `SELECT '${name}' AS name, to_json(t.*)::text AS row FROM ${name} t`)
  const rows = await query(databaseUrl, `${selects.join(' UNION ALL ')} ORDER BY 1, 2`)
  return Object.fromEntries(
    tables.map(({ name }) => [name, rows.filter((found) => found.name === name).map(({ row }) => row)]),
  )
}
