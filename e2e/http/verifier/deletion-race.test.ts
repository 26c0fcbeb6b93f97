import { randomUUID } from 'node:crypto'
import pg from 'pg'
import { expect, onTestFinished, test } from 'vitest'
import { config } from '@/lib/platform/config'
import { sql as fragment } from '@/lib/platform/database/client'
import { provideKey } from '@/lib/registry/certify-keys'
import { openErasure } from '@/lib/verifier/erasure/erasures'
import { verifierKeys } from '@/lib/verifier/keys'
import { insertPseudonym } from '@/lib/verifier/pseudonyms/stored-pseudonym'
import { saveRelyingParty } from '@/lib/verifier/relying-parties/relying-party'
import { removeParty } from '@/lib/verifier/relying-parties/review/decide'
import { changeRequests } from '@/lib/verifier/requests/change-requests'
import { connectToOwnDatabase } from '../platform/harness'

const sql = await connectToOwnDatabase()
for (const plan of verifierKeys()) await provideKey(plan)

const pseudonym = { id: 'id', rpId: 'bank.example', credentialId: 'credential', publicKey: 'key', anchorKey: 'anchor' }

const SETTLERS = {
  'a pseudonym is registered': (_party, id) =>
    changeRequests(fragment`settled = true`, fragment`id = ${id}::uuid`, insertPseudonym(pseudonym)),
  'an erasure is opened': (party, id) => openErasure(party, id, { pseudonym_id: 'id' }, new Date()),
}

const waitingAre = (count) =>
  expect
    .poll(() => sql("SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'"), {
      timeout: 30_000,
    })
    .toHaveLength(count)

test.each(Object.keys(SETTLERS))('a Relying Party can be deleted just as %s for it', async (name) => {
  const [party, id] = [randomUUID(), randomUUID()]
  await saveRelyingParty({ id: party, name: 'Bank', url: 'https://bank.example/', intendedUses: [] })
  await sql(
    `INSERT INTO verifier_request (id, relying_party_id, status, for_erasure, asked, steps, created_at, expires_at)
     VALUES ($1, $2, 'verified', true, '[]', '{}', now(), now())`,
    [id, party],
  )
  // Holding the request lines the two up: the settler gets it first, by when the deletion has begun.
  const gate = new pg.Client(config().databaseUrl)
  await gate.connect()
  onTestFinished(() => gate.end())
  await gate.query('BEGIN')
  await gate.query('SELECT 1 FROM verifier_request WHERE id = $1 FOR UPDATE', [id])
  const settling = SETTLERS[name](party, id)
  await waitingAre(1)
  const deleting = removeParty(party, 'Closed')
  await waitingAre(2)
  await gate.query('COMMIT')

  await Promise.all([settling, deleting])
  expect(await sql('SELECT id FROM verifier_relying_party')).toEqual([])
})
