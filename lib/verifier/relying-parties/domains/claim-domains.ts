import { randomToken } from '@/lib/formats/bytes'
import { refuseField } from '../application/read-application'
import type { PartyTransaction } from '../change-party'

/** Gives each new domain its token, and lets go of those that are neither applied for nor still `inForce`. */
export async function claimDomains(
  tx: PartyTransaction,
  relyingPartyId: string,
  names: string[],
  inForce: string[] = [],
): Promise<void> {
  const held = await tx.verifierDomain.findFirst({
    where: { heldName: { in: names }, relyingPartyId: { not: relyingPartyId } },
  })
  if (held) throw refuseField({ field: `domains.${names.indexOf(held.name)}`, code: 'domain_taken' })

  await tx.verifierDomain.deleteMany({ where: { relyingPartyId, name: { notIn: [...names, ...inForce] } } })
  await tx.verifierDomain.createMany({
    data: names.map((name) => ({ relyingPartyId, name, token: randomToken(24) })),
    skipDuplicates: true,
  })
}
