import { beforeEach, expect, test, vi } from 'vitest'
import { sweepIssuer } from '@/lib/issuer/lifecycle/retention'
import { reloadConfig } from '@/lib/platform/config'
import { transaction } from '@/lib/platform/database/client'
import { deleteOlder } from '@/lib/platform/database/retention'
import { allocateStatusEntries, setStatus } from '@/lib/platform/status/status-entries'
import { connectToOwnDatabase } from '../platform/harness'

const sql = await connectToOwnDatabase()

function setPolicy(days, batchSize) {
  vi.stubEnv('TESSERA_RECORD_RETENTION_DAYS', String(days))
  vi.stubEnv('TESSERA_RETENTION_BATCH', String(batchSize))
  reloadConfig()
}

beforeEach(() => {
  setPolicy(90, 1000)
  return sql('TRUNCATE issuer_record, platform_status_list CASCADE').then(() => undefined)
})

async function addRecords(count, endedDaysAgo) {
  const rows = await sql(
    `INSERT INTO issuer_record (id, type, person_digest, expires_at)
     SELECT gen_random_uuid(), 'library_card', 'p', now() - make_interval(days => $2) FROM generate_series(1, $1) RETURNING id`,
    [count, endedDaysAgo],
  )
  return rows.map(({ id }) => id)
}

const countOf = async (rows) => (await sql(`SELECT count(*)::int FROM ${rows}`))[0].count
const sweep = () => sweepIssuer(new Date())

test('a record is kept for as long after its end as the policy says', async () => {
  for (const days of [-1, 5, 89, 91]) await addRecords(1, days)
  await sweep()
  expect(await countOf('issuer_record')).toBe(3)
  setPolicy(0, 1000)
  await sweep()
  expect(await countOf('issuer_record')).toBe(1)
})

test('an offer that has run out goes with its claims and its record', async () => {
  const [open, ended] = await addRecords(2, -365)
  await sql(
    `INSERT INTO issuer_offer (record_id, configuration_id, grant_type, tries_left, sealed_claims, awaits_claims, expires_at)
     SELECT id, 'c', 'g', 3, 'claims', false, now() + minutes * interval '1 minute' FROM unnest($1::uuid[], '{1,-1}'::int[]) AS given (id, minutes)`,
    [[open, ended]],
  )
  await sweep()
  expect(await sql('SELECT record_id AS id FROM issuer_offer UNION ALL SELECT id FROM issuer_record')).toEqual([
    { id: open },
    { id: open },
  ])
})

test('one run does at most a hundred batches, and the next goes on', async () => {
  setPolicy(90, 2)
  await addRecords(205, 100)
  await sweep()
  expect(await countOf('issuer_record')).toBe(5)
  await sweep()
  expect(await countOf('issuer_record')).toBe(0)
})

test('runs at the same time purge all that is due and nothing else', async () => {
  setPolicy(90, 5)
  await Promise.all([addRecords(60, 100), addRecords(3, 1)])
  await sql(`INSERT INTO issuer_authorization (id, request, tries_left, expires_at)
    SELECT n, '{}', 3, now() + (n - 60.5) * interval '1 hour' FROM generate_series(1, 62) n`)
  await Promise.all([1, 2, 3].flatMap(() => [sweep(), deleteOlder('issuer_authorization', 'expires_at', new Date())]))
  expect([await countOf('issuer_record'), await countOf('issuer_authorization')]).toEqual([3, 2])
})

test("a purged record's indices are not given out again, and name no one", async () => {
  await sql("INSERT INTO platform_status_list (owner, number, size) VALUES ('issuer', 1, 128)")
  const [[purged], [living]] = [await addRecords(1, 100), await addRecords(1, -1)]
  const earlier = await allocateStatusEntries('issuer', purged, 30)
  await sweep()
  expect(await countOf('platform_status_entry WHERE subject IS NOT NULL')).toBe(0)

  const later = await allocateStatusEntries('issuer', living, 60)
  expect(new Set([...earlier, ...later].map(({ uri, idx }) => `${uri} ${idx}`)).size).toBe(90)
})

test('on a closed list only the set bits stay', async () => {
  const [valid, revoked] = await addRecords(2, 100)
  for (const id of [valid, revoked]) await allocateStatusEntries('issuer', id, 1)
  await transaction('issuer', (tx) => setStatus(tx, 'issuer', revoked, 'revoked'))
  await sql("INSERT INTO platform_status_list (owner, number, size) VALUES ('issuer', 2, 128)")
  await sweep()
  expect(await sql('SELECT subject, value FROM platform_status_entry')).toEqual([{ subject: null, value: 1 }])
})
