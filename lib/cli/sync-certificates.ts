import { type Transaction, transaction } from '@/lib/platform/database/client'
import { addSigningKey, destroyKeys, newestSigningKey } from '@/lib/platform/keys/key-versions'
import { describeFault, log } from '@/lib/platform/log'
import { certifyParty } from '@/lib/registry/certificates/certify-party'
import { withdrawCertificates } from '@/lib/registry/certificates/change-status'
import { forgetAccessCrl } from '@/lib/registry/publish/access-crl'
import { lockCertification } from '@/lib/verifier/certificates/certification'
import { forgetCredentials } from '@/lib/verifier/certificates/credentials-for'
import { type Certified, partiesOutOfSync, recordSync } from '@/lib/verifier/certificates/record-sync'
import { entityIdOf } from '@/lib/verifier/erasure/addresses'
import { withErasureUse } from '@/lib/verifier/erasure/erasure-use'
import { requestKeyPurpose } from '@/lib/verifier/keys'
import { type RelyingParty, relyingPartySchema } from '@/lib/verifier/relying-parties/relying-party'

type Tx = Transaction<'verifier' | 'registry'>

/** Brings a Relying Party's certificates in line with its record. Call it after each change, deletion included. */
export async function syncCertificates(partyId: string, now = new Date()): Promise<void> {
  await transaction(['verifier', 'registry'], async (tx) => {
    await lockCertification(tx, partyId)
    const row = await tx.verifierRelyingParty.findUnique({ where: { id: partyId } })
    if (!row) return retire(tx, partyId, now)

    const party = relyingPartySchema.parse(row)
    if (party.state === 'approved') return recordSync(tx, party, await certify(tx, party, now), now)
    await withdrawCertificates(tx, partyId, party.state === 'rejected' ? 'privilegeWithdrawn' : 'certificateHold', now)
    await recordSync(tx, party, undefined, now)
  })
  forgetCredentials(partyId)
  forgetAccessCrl()
}

async function certify(tx: Tx, party: RelyingParty, now: Date): Promise<Certified> {
  const purpose = requestKeyPurpose(party.id)
  const key = (await newestSigningKey(tx, purpose)) ?? (await addSigningKey(tx, purpose))
  await destroyKeys(tx, purpose, key.version)
  const applicant = { ...withErasureUse(party), entityId: entityIdOf(party.id) }
  return { keyVersion: key.version, ...(await certifyParty(tx, applicant, key.publicJwk, now)) }
}

async function retire(tx: Tx, partyId: string, now: Date): Promise<void> {
  await withdrawCertificates(tx, partyId, 'cessationOfOperation', now)
  await destroyKeys(tx, requestKeyPurpose(partyId))
  await tx.verifierCertification.deleteMany({ where: { relyingPartyId: partyId } })
}

/** Catches up with renewals, and with changes whose own sync never ran. One party's fault does not hold up the rest. */
export async function syncAllCertificates(now: Date): Promise<void> {
  for (const partyId of await partiesOutOfSync(now)) {
    await syncCertificates(partyId, now).catch((error) =>
      log().error({ relyingParty: partyId, fault: describeFault(error) }, 'certificates not brought up to date'),
    )
  }
}
