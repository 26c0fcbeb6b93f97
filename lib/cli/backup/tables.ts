import pg from 'pg'

/** A database may hold other people's tables too. Ours go by their party's prefix. */
export const OWN_NAME = /^(_migrations$|(platform|account|provider|signer|issuer|verifier|registry|shop)(_|$))/

export type Table = { name: string; columns: string[] }

export const quoted = ({ name }: { name: string }): string => pg.escapeIdentifier(name)

export async function listTables(client: pg.Client): Promise<{ own: Table[]; foreign: Table[] }> {
  const { rows } = await client.query<Table>(`
    SELECT relname AS name, array_agg(attname::text ORDER BY attnum) AS columns
    FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid AND attnum > 0 AND NOT attisdropped
    WHERE relkind = 'r' AND relnamespace = (SELECT oid FROM pg_namespace WHERE nspname = current_schema())
    GROUP BY relname ORDER BY relname`)
  return {
    own: rows.filter(({ name }) => OWN_NAME.test(name)),
    foreign: rows.filter(({ name }) => !OWN_NAME.test(name)),
  }
}
