import { z } from 'zod'
import { database, type Sql, sql } from '@/lib/platform/database/client'
import { isSecretId } from '../addresses'

export const storedPseudonymSchema = z.object({
  id: z.string(),
  rpId: z.string(),
  credentialId: z.string(),
  publicKey: z.string(),
  anchorKey: z.string(),
})

export type StoredPseudonym = z.infer<typeof storedPseudonymSchema>

/** By the id that we chose, so a wallet that copies another's credential id gains nothing. */
export async function findPseudonym(
  partyId: string,
  id: string,
): Promise<(StoredPseudonym & { registeredOn: Date }) | undefined> {
  const where = { id, relyingPartyId: partyId }
  return (isSecretId(id) && (await database('verifier').verifierPseudonym.findUnique({ where }))) || undefined
}

/** For `changeRequests`: a pseudonym exists from the moment at which its request is verified, and not before. */
export const insertPseudonym = ({ id, rpId, credentialId, publicKey, anchorKey }: StoredPseudonym): Sql => sql`
  INSERT INTO verifier_pseudonym (id, relying_party_id, rp_id, credential_id, public_key, anchor_key)
  SELECT ${id}, relying_party_id, ${rpId}, ${credentialId}, ${publicKey}, ${anchorKey}
  FROM changed WHERE status = 'verified'`

/** Whether there was one. */
export async function deletePseudonym(partyId: string, id: string): Promise<boolean> {
  const where = { id, relyingPartyId: partyId }
  return isSecretId(id) && (await database('verifier').verifierPseudonym.deleteMany({ where })).count > 0
}
