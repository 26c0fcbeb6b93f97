import { randomUUID } from 'node:crypto'
import { z } from 'zod'
import { database, transaction } from '@/lib/platform/database/client'
import { keyedDigest } from '@/lib/platform/keys/keyed-digest'
import { sealer } from '@/lib/platform/keys/sealed'
import { DATA_KEY, PERSON_KEY } from './keys'

export const personSchema = z.object({
  givenName: z.string(),
  familyName: z.string(),
  birthDate: z.string(),
  /** Town, region and country, each of which may be empty. Absent in an account from before the shop asked. */
  birthPlace: z.array(z.string()).optional(),
})

export type Person = z.infer<typeof personSchema>

export type Customer = { id: string; pseudonymId?: string; person?: Person; over18?: boolean; createdOn: Date }

const persons = sealer(DATA_KEY, 'person', personSchema)

/** One card spells a name in capitals, and the next does not. */
const digestOf = (facts: string[]): Promise<string> =>
  keyedDigest(PERSON_KEY, JSON.stringify(facts).normalize('NFC').toUpperCase())

/** The person's digest, and the one of an account that was opened without a place of birth. */
export function personDigests({
  givenName,
  familyName,
  birthDate,
  birthPlace = [],
}: Person): Promise<[string, string]> {
  const facts = [givenName, familyName, birthDate]
  return Promise.all([digestOf([...facts, ...birthPlace]), digestOf(facts)])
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

/** An account without a place of birth takes that of the first who opens it, and is then no longer a namesake's. */
async function addBirthPlace(person: Person, digest: string, placeless: string): Promise<void> {
  const table = database('shop').shopCustomer
  const [account, other] = await table.findMany({ where: { openedBy: { in: [digest, placeless] } } })
  if (!account || other || account.openedBy === digest) return
  await table.updateMany({
    where: { id: account.id, openedBy: placeless },
    data: { personDigest: digest, openedBy: digest, sealedPerson: await persons.seal(person, account.id) },
  })
}

/** The id of the account that this name, date and place of birth open, which is new unless there was one. */
export async function openByName(person: Person): Promise<string> {
  const id = randomUUID()
  const [digest, placeless] = await personDigests(person)
  await addBirthPlace(person, digest, placeless)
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
  const where = { id, OR: [{ openedBy: { in: await personDigests(person) } }, { pseudonymId }] }
  return transaction('shop', async (tx) => {
    const { count } = await tx.shopCustomer.updateMany({ where, data: { pseudonymId, openedBy: null } })
    if (count > 0) await tx.shopSession.deleteMany({ where: { customerId: id } })
    return count > 0
  })
}
