import { z } from 'zod'
import { database, transaction } from '@/lib/platform/database/client'
import { apiKeyDigest } from '@/lib/platform/http/api-key'
import { registeredCredentialsSchema } from '@/lib/protocol/registration/registered-claims'

const intendedUseSchema = z.object({
  id: z.string(),
  purpose: z.string().optional(),
  privacyPolicy: z.string().optional(),
  /** Absent when it may ask for anything. */
  credentials: registeredCredentialsSchema.optional(),
  certificate: z.string(),
  certifiedUntil: z.iso.datetime(),
})

export const relyingPartySchema = z.object({
  id: z.uuid(),
  name: z.string(),
  url: z.string(),
  intendedUses: z.array(intendedUseSchema),
})

export type IntendedUse = z.infer<typeof intendedUseSchema>
export type RelyingParty = z.infer<typeof relyingPartySchema>

export async function saveRelyingParty(party: RelyingParty, apiKey?: string): Promise<void> {
  await transaction('verifier', async (tx) => {
    await tx.verifierRelyingParty.upsert({ where: { id: party.id }, create: party, update: party })
    if (!apiKey) return
    await tx.verifierApiKey.createMany({
      data: { digest: apiKeyDigest(apiKey), relyingPartyId: party.id },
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
