import { z } from 'zod'
import { database, transaction } from '@/lib/platform/database/client'
import { apiKeyDigest } from '@/lib/platform/http/api-key'
import { registeredCredentialsSchema } from '@/lib/protocol/registration/registered-claims'

export const PARTY_STATES = ['pending', 'approved', 'rejected', 'suspended'] as const
export type PartyState = (typeof PARTY_STATES)[number]

const column = <T>(schema: z.ZodType<T>) =>
  schema
    .nullable()
    .transform((value) => value ?? undefined)
    .optional()

const intendedUseSchema = z.object({
  id: z.string(),
  purpose: z.string().optional(),
  privacyPolicy: z.string().optional(),
  /** Absent when it may ask for anything. */
  credentials: registeredCredentialsSchema.optional(),
})

const authoritySchema = z.object({
  name: z.string(),
  /** ISO 3166-1 alpha-2. */
  country: z.string(),
  email: z.string().optional(),
  phone: z.string().optional(),
  uri: z.string().optional(),
})

/** What is in force. A change that waits for approval is not in here. */
export const relyingPartySchema = z.object({
  id: z.uuid(),
  /** Shown in wallets. */
  name: z.string(),
  legalName: z.string(),
  url: z.string(),
  state: z.enum(PARTY_STATES),
  /** The proven ones. A party that the operator added has none, and is known by its `url` alone. */
  domains: z.array(z.string()),
  /** Absent for a party that the operator added. */
  redirectUris: column(z.array(z.string())),
  privacyPolicy: column(z.string()),
  /** https, mailto or tel. */
  supportUris: z.array(z.string()),
  supervisoryAuthority: column(authoritySchema),
  intendedUses: z.array(intendedUseSchema),
  /** Every change raises it. */
  revision: z.int(),
})

export type IntendedUse = z.infer<typeof intendedUseSchema>
export type SupervisoryAuthority = z.infer<typeof authoritySchema>
export type RelyingParty = z.infer<typeof relyingPartySchema>

export type OperatorParty = Pick<RelyingParty, 'id' | 'name' | 'url' | 'intendedUses'>

/** For a party that the operator vouches for. It starts approved; saving it again does not lift a suspension. */
export async function saveRelyingParty({ id, name, url, intendedUses }: OperatorParty, apiKey?: string): Promise<void> {
  const content = { name, url, intendedUses, privacyPolicy: intendedUses[0]?.privacyPolicy }
  await transaction('verifier', async (tx) => {
    await tx.verifierRelyingParty.upsert({
      where: { id },
      create: { id, ...content, legalName: name, state: 'approved', domains: [], supportUris: [] },
      update: { ...content, revision: { increment: 1 } },
    })
    if (!apiKey) return
    await tx.verifierApiKey.createMany({
      data: { digest: apiKeyDigest(apiKey), relyingPartyId: id },
      skipDuplicates: true,
    })
  })
}

export async function findRelyingParty(id: string): Promise<RelyingParty | undefined> {
  const row = await database('verifier').verifierRelyingParty.findUnique({ where: { id } })
  return row ? relyingPartySchema.parse(row) : undefined
}

export async function listRelyingParties(): Promise<RelyingParty[]> {
  const rows = await database('verifier').verifierRelyingParty.findMany({ orderBy: { createdAt: 'asc' } })
  return rows.map((row) => relyingPartySchema.parse(row))
}
