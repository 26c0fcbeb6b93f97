import { z } from 'zod'
import { sha256Base64Url } from '@/lib/formats/bytes'
import { database } from '@/lib/platform/database/client'
import { isId } from '@/lib/platform/database/is-id'
import { mayUse } from '@/lib/platform/database/privileges'
import { type Application, applicationSchema } from './application/application'
import { registeredCredentialsOf } from './application/registered-use'
import { relyingPartySchema } from './relying-party'

const storedSchema = z.object({ version: z.literal(1), content: applicationSchema }).transform(({ content }) => content)

export const stored = (content: Application): z.input<typeof storedSchema> => ({ version: 1, content })

/** A party with all that its developer and staff know of it. One that the operator added has no application. */
export const partyRecordSchema = relyingPartySchema.extend({
  ownerId: z.uuid().nullable(),
  application: storedSchema.nullable(),
  approvedApplication: storedSchema.nullable(),
  review: z.enum(['waiting', 'refused']).nullable(),
  refusalReason: z.string().nullable(),
  suspensionReason: z.string().nullable(),
  createdAt: z.date(),
})

export type PartyRecord = z.infer<typeof partyRecordSchema>

/** Ties a decision to the application that its maker saw. */
export const fingerprintOf = (application: Application): string => sha256Base64Url(JSON.stringify(application))

/** The columns that say what is in force, but for the domains, which count only once proven. */
export const contentOf = ({ domains: _, supervisoryAuthority, intendedUses, ...rest }: Application) => ({
  ...rest,
  supervisoryAuthority: Object.fromEntries(Object.entries(supervisoryAuthority).filter(([, value]) => value)),
  intendedUses: intendedUses.map((use) => ({
    id: use.id,
    purpose: use.purpose,
    privacyPolicy: rest.privacyPolicy,
    credentials: registeredCredentialsOf(use),
  })),
})

export const approvalOf = (application: Application) => ({
  ...contentOf(application),
  domains: application.domains,
  approvedApplication: stored(application),
  review: null,
  refusalReason: null,
})

export async function findPartyRecord(id: string): Promise<PartyRecord | undefined> {
  const row = isId(id) && (await database('verifier').verifierRelyingParty.findUnique({ where: { id } }))
  return row ? partyRecordSchema.parse(row) : undefined
}

/** None on a node that is kept from the verifier's tables: the verifier's own portal has them. */
export async function partiesOf(ownerId: string): Promise<PartyRecord[]> {
  if (!(await mayUse('verifier_relying_party'))) return []
  const rows = await database('verifier').verifierRelyingParty.findMany({
    where: { ownerId },
    orderBy: { createdAt: 'asc' },
  })
  return rows.map((row) => partyRecordSchema.parse(row))
}
