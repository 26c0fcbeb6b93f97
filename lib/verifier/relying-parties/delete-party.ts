import type { PartyTransaction } from './change-party'

/** A busy party makes new requests while its old ones are being deleted. */
const ROUNDS = 5

/**
 * Requests go first. Whoever settles one holds it and then needs the party, to add a pseudonym or an erasure; the
 * cascade would take the two in the other order, and deadlock.
 */
export async function deleteParty(tx: PartyTransaction, id: string): Promise<void> {
  for (let round = 0; round < ROUNDS; round++) {
    if ((await tx.verifierRequest.deleteMany({ where: { relyingPartyId: id } })).count === 0) break
  }
  await tx.verifierRelyingParty.delete({ where: { id } })
}
