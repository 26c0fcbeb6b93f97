import { randomUUID } from 'node:crypto'
import { expect, test } from 'vitest'
import { verifyStatusListJwt } from '@/lib/formats/status-list/verify-status-list'
import { transaction } from '@/lib/platform/database/client'
import { publishStatusList } from '@/lib/platform/status/publish-status-list'
import {
  allocateStatusEntries,
  allocateStatusEntry,
  setStatus,
  statusKeyPurpose,
} from '@/lib/platform/status/status-entries'
import { trustAnchors } from '@/lib/platform/trust/trust-anchors'
import { provideKey } from '@/lib/registry/certify-keys'
import { connectToOwnDatabase } from './harness'

const sql = await connectToOwnDatabase()
await provideKey({ purpose: statusKeyPurpose('issuer'), kind: 'signing', certificate: { list: 'issuers', name: 'S' } })

const set = (subject, status, owner = 'issuer') =>
  transaction('platform', (tx) => setStatus(tx, owner, subject, status))
const atOnce = (length, work) => Promise.all(Array.from({ length }, work))
const distinct = (entries) => new Set(entries.map(({ uri, idx }) => `${uri} ${idx}`)).size

async function published({ uri, idx }) {
  const token = await (await publishStatusList('issuer', uri.split('/').at(-1), new Request(uri))).text()
  const list = await verifyStatusListJwt(token, { uri, anchors: await trustAnchors('issuers'), now: new Date() })
  return list.statusAt(idx)
}

async function newSubject() {
  const subject = randomUUID()
  return { subject, entry: await allocateStatusEntry('issuer', subject) }
}

test('200 allocations at once share one list and no index, in no order', async () => {
  const entries = await atOnce(200, () => allocateStatusEntry('issuer', randomUUID()))
  const indices = entries.map(({ idx }) => idx)
  expect([distinct(entries), new Set(entries.map(({ uri }) => uri)).size]).toEqual([200, 1])
  expect(Math.max(...indices) - Math.min(...indices)).toBeGreaterThan(10_000)
})

test('a list that fills up under contention is followed by exactly one more', async () => {
  await sql("INSERT INTO platform_status_list (owner, number, size) VALUES ('provider', 1, 32)")
  const entries = (await atOnce(10, () => allocateStatusEntries('provider', randomUUID(), 10))).flat()

  expect([entries.length, distinct(entries)]).toEqual([100, 100])
  expect([...new Set(entries.map(({ uri }) => uri.split('/').at(-1)))].sort()).toEqual(['1', '2'])
  expect(entries.filter(({ uri, idx }) => uri.endsWith('/1') && idx >= 32)).toEqual([])
})

test('a suspension can be lifted, but revoked is final', async () => {
  const { subject, entry } = await newSubject()
  const seen = []
  for (const status of ['suspended', 'valid', 'revoked', 'valid', 'suspended']) {
    await set(subject, status)
    seen.push(await published(entry))
  }
  expect(seen).toEqual(['suspended', 'valid', 'revoked', 'revoked', 'revoked'])
})

test('ten revocations at once all survive, and touch no one else', async () => {
  const [bystander, ...revoked] = await atOnce(11, newSubject)
  await Promise.all(revoked.flatMap(({ subject, entry }) => [set(subject, 'revoked'), published(entry)]))
  expect(await Promise.all(revoked.map(({ entry }) => published(entry)))).toEqual(Array(10).fill('revoked'))
  expect(await published(bystander.entry)).toBe('valid')
})

test("one party cannot set another's entries", async () => {
  const { subject, entry } = await newSubject()
  await set(subject, 'revoked', 'provider')
  expect(await published(entry)).toBe('valid')
})

test("a subject's entries are revoked in every list", async () => {
  const { subject, entry } = await newSubject()
  await sql("UPDATE platform_status_list SET drawn = size WHERE owner = 'issuer'")
  const later = await allocateStatusEntry('issuer', subject)
  await set(subject, 'revoked')
  expect(later.uri).not.toBe(entry.uri)
  expect([await published(entry), await published(later)]).toEqual(['revoked', 'revoked'])
})

test('a change and an allocation that collides with its entries do not wait for each other', async () => {
  const subject = randomUUID()
  const [{ number }] = await sql(`INSERT INTO platform_status_list (owner, number, size)
    SELECT 'provider', max(number) + 1, 64 FROM platform_status_list WHERE owner = 'provider' RETURNING number`)
  const entries = await allocateStatusEntries('provider', subject, 1)
  let change
  // An allocation, step by step: it takes the list, and then tries an index that is the subject's.
  await transaction('platform', async (tx) => {
    await tx.$executeRaw`UPDATE platform_status_list SET drawn = drawn + 1 WHERE owner = 'provider' AND number = ${number}`
    change = set(subject, 'revoked', 'provider').then(() => 'done', String)
    await expect
      .poll(
        () => sql("SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'"),
        { timeout: 10_000 },
      )
      .toHaveLength(1)
    await tx.$executeRaw`
      INSERT INTO platform_status_entry (owner, number, idx) VALUES ('provider', ${number}, ${entries[0].idx}) ON CONFLICT DO NOTHING`
  })
  expect(await change).toBe('done')
})
