import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { root } from '@/bin/setup/paths.mjs'
import { sharedServer } from '@/e2e/support/shared-server'

// The migrations are written by hand, so nothing but this test keeps them in step with the Prisma schema.

const SQL_TYPES: Record<string, string> = {
  BigInt: 'int8',
  Boolean: 'bool',
  Bytes: 'bytea',
  DateTime: 'timestamp',
  Float: 'float8',
  Int: 'int4',
  Json: 'jsonb',
  SmallInt: 'int2',
  String: 'text',
}

type Model = { table: string; body: string; fields: { name: string; column: string; type: string; line: string }[] }

function readModels(): Model[] {
  const folder = join(root, 'prisma/schema')
  const files = readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'))
  const schema = files.join('\n').replace(/\/\/.*/g, '')
  const models = [...schema.matchAll(/^model (\w+) \{([\s\S]*?)^\}/gm)]
  return models.map(([, model = '', body = '']) => ({
    table: /@@map\("(.+?)"\)/.exec(body)?.[1] ?? model,
    body,
    fields: [...body.matchAll(/^ *(\w+) +(\w+).*/gm)]
      .filter(([, , type]) => !models.some(([, related]) => related === type))
      .map(([line, name = '', type = '']) => ({ name, column: /@map\("(.+?)"\)/.exec(line)?.[1] ?? name, type, line })),
  }))
}

function columnsOf({ table, fields }: Model): string[] {
  return fields.map(({ column, type, line }) => {
    const named = /@db\.(\w+)/.exec(line)?.[1] ?? type
    const sqlType = SQL_TYPES[named] ?? named.toLowerCase()
    if (line.includes(`${type}[]`)) return `${table}.${column} _${sqlType}`
    return `${table}.${column} ${sqlType}${line.includes(`${type}?`) ? '' : ' not null'}`
  })
}

function indexesOf({ table, body, fields }: Model): string[] {
  const columnOf = (name: string): string | undefined => fields.find((field) => field.name === name)?.column
  const single = fields
    .filter(({ line }) => /@(id|unique)\b/.test(line))
    .map(({ column }) => `${table} unique ${column}`)
  const compound = [...body.matchAll(/@@(id|unique|index)\(\[(.+?)\]/g)].map(
    ([, kind, names = '']) => `${table} ${kind === 'index' ? 'index' : 'unique'} ${names.split(/, */).map(columnOf)}`,
  )
  return [...single, ...compound]
}

async function inDatabase(text: string): Promise<string[]> {
  return (await sharedServer().sql<{ line: string }>(text)).map(({ line }) => line).sort()
}

test('the migrations make the tables and columns of the schema, with their types and nullability', async () => {
  // Prisma reads a list as empty whether or not its column may be null.
  const columns = await inDatabase(`
    SELECT table_name || '.' || column_name || ' ' || udt_name ||
      CASE WHEN is_nullable = 'NO' AND data_type <> 'ARRAY' THEN ' not null' ELSE '' END AS line
    FROM information_schema.columns WHERE table_schema = 'public' AND table_name <> '_migrations'`)

  expect(columns).toEqual(readModels().flatMap(columnsOf).sort())
})

test('the migrations make every key and index of the schema', async () => {
  const indexes = await inDatabase(`
    SELECT indrelid::regclass || CASE WHEN indisunique THEN ' unique ' ELSE ' index ' END ||
      string_agg(attname, ',' ORDER BY position) AS line
    FROM pg_index, unnest(indkey) WITH ORDINALITY AS key (number, position), pg_attribute
    WHERE attrelid = indrelid AND attnum = number GROUP BY indexrelid, indrelid, indisunique`)

  const missing = readModels()
    .flatMap(indexesOf)
    .filter((index) => !indexes.includes(index))
  expect(missing).toEqual([])
})
