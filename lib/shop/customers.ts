import { randomUUID } from 'node:crypto'
import { z } from 'zod'
import { database, transaction } from '@/lib/platform/database/client'
import { keyedDigests } from '@/lib/platform/keys/keyed-digest'
import { sealer } from '@/lib/platform/keys/sealed'
import { DATA_KEY, PERSON_KEY } from './keys'

export const personSchema = z.object({
  givenName: z.string(),
  familyName: z.string(),
  birthDate: z.string(),
  /** Town, region and country, each of which may be empty. Absent if the PID has no place of birth. */
  birthPlace: z.array(z.string()).optional(),
})

export type Person = z.infer<typeof personSchema>

export type Customer = { id: string; pseudonymId?: string; person?: Person; over18?: boolean; createdOn: Date }

const persons = sealer(DATA_KEY, 'person', personSchema)

/** One card spells a name in capitals, and the next does not. One has no place of birth, and the next an empty one. */
export function personDigest({ givenName, familyName, birthDate, birthPlace = ['', '', ''] }: Person): Promise<string> {
  const facts = [givenName, familyName, birthDate, ...birthPlace]
  return gatheredUnderOneDigest(JSON.stringify(facts).normalize('NFC').toUpperCase())
}

/** Accounts that are kept under another version of the key move to this digest, so that it finds them. */
async function gatheredUnderOneDigest(facts: string): Promise<string> {
  const { current, all } = await keyedDigests(PERSON_KEY, facts)
  for (const other of all.filter((digest) => digest !== current)) {
    await database('shop').$executeRaw`
      UPDATE shop_customer SET person_digest = ${current}, opened_by = CASE WHEN opened_by IS NOT NULL THEN ${current} END
      WHERE person_digest = ${other}
        AND (opened_by IS NULL OR NOT EXISTS (SELECT FROM shop_customer WHERE opened_by = ${current}))`
  }
  return current
}

export async function findCustomer(where: { id: string } | { pseudonymId: string }): Promise<Customer | undefined> {
  const row = await database('shop').shopCustomer.findUnique({ where })
  if (!row) return undefined
  return {
    id: row.id,
    pseudonymId: row.pseudonymId ?? undefined,
    person: row.sealedPerson ? await persons.open(row.sealedPerson, row.id) : undefined,
    over18: row.over18 ?? undefined,
    createdOn: row.createdOn,
  }
}

/** The id of the account that this name, date and place of birth open, which is new unless there was one. */
export async function openByName(person: Person): Promise<string> {
  const id = randomUUID()
  const digest = await personDigest(person)
  const [row] = await database('shop').$queryRaw<[{ id: string }]>`
    INSERT INTO shop_customer (id, person_digest, opened_by, sealed_person)
    VALUES (${id}::uuid, ${digest}, ${digest}, ${await persons.seal(person, id)})
    ON CONFLICT (opened_by) DO UPDATE SET opened_by = excluded.opened_by RETURNING id`
  return row.id
}

export async function openUnderPseudonym(pseudonymId: string, over18: boolean | undefined): Promise<string> {
  const [row] = await database('shop').$queryRaw<[{ id: string }]>`
    INSERT INTO shop_customer (id, pseudonym_id, over_18) VALUES (${randomUUID()}::uuid, ${pseudonymId}, ${over18 ?? null})
    ON CONFLICT (pseudonym_id) DO UPDATE SET pseudonym_id = excluded.pseudonym_id RETURNING id`
  return row.id
}

export async function noteAge(pseudonymId: string, over18: boolean | undefined): Promise<void> {
  await database('shop').shopCustomer.updateMany({ where: { pseudonymId }, data: { over18 } })
}

/** From then on only the pseudonym opens the account, so whoever came in by name is signed out. Whether it worked. */
export async function lockWithPseudonym(id: string, person: Person, pseudonymId: string): Promise<boolean> {
  const where = { id, OR: [{ openedBy: await personDigest(person) }, { pseudonymId }] }
  return transaction('shop', async (tx) => {
    const { count } = await tx.shopCustomer.updateMany({ where, data: { pseudonymId, openedBy: null } })
    if (count > 0) await tx.shopSession.deleteMany({ where: { customerId: id } })
    return count > 0
  })
}
