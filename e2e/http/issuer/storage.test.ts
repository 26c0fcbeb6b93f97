import { calculateJwkThumbprint } from 'jose'
import { expect, test } from 'vitest'
import { readCopies } from '../../support/foreign/read-credentials'
import { setUpIssuer } from '../../support/foreign/set-up-issuer'
import { recordId } from './database'

const { server, withCode, withTokens } = setUpIssuer()

const CARD = 'unknown-birthday'
const ATTRIBUTES = [CARD, 'Beispiel', '1975-00-00', 'Probeallee', 'Hamburg']

async function dump() {
  const tables = await server.sql("SELECT tablename FROM pg_tables WHERE tablename ~ '^(issuer|platform)_'")
  const rows = await server.sql(
    tables.map(({ tablename }) => `SELECT t::text AS row FROM ${tablename} t`).join(' UNION ALL '),
  )
  return rows.map(({ row }) => row).join('\n')
}

const hex = (text, encoding?) => Buffer.from(text, encoding).toString('hex')

/** The values that the text holds, as they are or as PostgreSQL prints bytes. */
const foundIn = (text, values, binaryValues = []) => [
  ...[...values, ...binaryValues].filter((value) => text.includes(value) || text.includes(hex(value))),
  ...binaryValues.filter((value) => text.includes(hex(value, 'base64url'))),
]

test('while a code waits, the tables hold neither it nor a readable attribute', async () => {
  const wallet = await withCode({ card: CARD })
  expect(foundIn(await dump(), [...ATTRIBUTES, wallet.state], [wallet.code])).toEqual([wallet.state])
})

test('after issuance the tables and the log hold no attribute, holder key, salt or token', async () => {
  const wallet = await withTokens({ card: CARD })
  const batches = [await wallet.batch('pid_sd_jwt', 3), await wallet.batch('pid_mdoc', 3)]
  const copies = await readCopies(batches.flatMap(({ credentials }) => credentials))
  const thumbprints = await Promise.all(copies.map(({ key }) => calculateJwkThumbprint(key)))
  const secrets = [...copies.flatMap(({ key, salts }) => [key.x, key.y, ...salts]), ...thumbprints]
  const texts = [...ATTRIBUTES, wallet.accessToken, wallet.refreshToken, wallet.state]

  expect(foundIn(await dump(), [...texts, recordId(wallet)], secrets)).toEqual([recordId(wallet)])
  expect(foundIn(server.output(), texts, secrets)).toEqual([])
})

test("the record holds the source, the attestations' references and the copies' indices", async () => {
  const wallet = await withTokens({ card: CARD })
  const copies = await readCopies((await wallet.batch('pid_sd_jwt', 3)).credentials)
  const rows = (query) => server.sql(query, [recordId(wallet)])

  expect(await rows('SELECT identity_source, revoked_at FROM issuer_record WHERE id = $1')).toEqual([
    { identity_source: 'specimen', revoked_at: null },
  ])
  expect(new Set(await rows('SELECT uri, idx FROM issuer_attestation_status WHERE record_id = $1'))).toEqual(
    new Set(Object.values(wallet.status).map(({ uri, idx }) => ({ uri, idx }))),
  )
  expect(new Set(await rows('SELECT idx FROM platform_status_entry WHERE subject = $1'))).toEqual(
    new Set(copies.map(({ status }) => ({ idx: status.idx }))),
  )
})

test('the person digest is the same for one card and differs for another', async () => {
  const digests = []
  for (const card of [CARD, CARD, 'minor']) {
    const id = recordId(await withTokens({ card }))
    digests.push((await server.sql('SELECT person_digest FROM issuer_record WHERE id = $1', [id]))[0].person_digest)
  }
  expect(digests.map((digest) => digest === digests[0])).toEqual([true, true, false])
})
