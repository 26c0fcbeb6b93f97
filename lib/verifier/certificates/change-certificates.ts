import { notFound } from '@/lib/accounts/access'
import { toBase64 } from '@/lib/formats/bytes'
import { type Transaction, transaction } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { addSigningKey } from '@/lib/platform/keys/key-versions'
import { trustAnchors } from '@/lib/platform/trust/trust-anchors'
import { requestKeyPurpose } from '../keys'
import type { RelyingParty } from '../relying-parties/relying-party'
import { type Certification, findCertification, lockCertification, notCertified } from './certification'
import { checkAccessChain } from './check-access-chain'
import { checkRegistration } from './check-registration'
import { forgetCredentials } from './credentials-for'
import { readStored } from './read-certificates'
import { saveImported } from './save-imported'

async function change(
  party: RelyingParty,
  work: (tx: Transaction<'verifier'>, certification: Certification) => Promise<void>,
): Promise<void> {
  await transaction('verifier', async (tx) => {
    await lockCertification(tx, party.id)
    const certification = await findCertification(party.id, tx)
    if (!certification || party.state !== 'approved') throw notCertified()
    await work(tx, certification)
  })
  forgetCredentials(party.id)
}

/** Imported registrations stay as long as they name the new certificate's organisation. */
export const importAccessCertificate = (party: RelyingParty, input: Uint8Array, now: Date): Promise<void> =>
  change(party, async (tx, { issued, imported }) => {
    const own = readStored(issued).access.certificate
    const chain = (await checkAccessChain(input, own, await trustAnchors('relying-parties'), now)).map(toBase64)
    const { access, registrations } = readStored({ chain, registrations: imported?.registrations ?? [] })
    const kept = [...registrations].filter(([, { claims }]) => claims.sub === access.certificate.organizationIdentifier)
    await saveImported(
      tx,
      party.id,
      { chain, registrations: kept.map(([useId, { jwt }]) => ({ useId, certificate: jwt })) },
      now,
    )
  })

export const importRegistration = (party: RelyingParty, useId: string, input: Uint8Array, now: Date): Promise<void> =>
  change(party, async (tx, { imported }) => {
    if (!party.intendedUses.some(({ id }) => id === useId)) throw notFound('intended use')
    if (!imported) throw new HttpError(409, 'no_imported_access', "Import the registrar's access certificate first.")
    const certificate = await checkRegistration(input, readStored(imported).access.certificate, now)
    const others = imported.registrations.filter((registration) => registration.useId !== useId)
    await saveImported(tx, party.id, { ...imported, registrations: [...others, { useId, certificate }] }, now)
  })

export const dropImported = (party: RelyingParty, now: Date): Promise<void> =>
  change(party, (tx) => saveImported(tx, party.id, undefined, now))

/** The next sync certifies the new key, revokes the old one's certificate and destroys it. Until then the old one signs. */
export const addNextKey = (party: RelyingParty): Promise<void> =>
  change(party, async (tx) => {
    await addSigningKey(tx, requestKeyPurpose(party.id))
    // No party has this revision, so the job finishes the work if the caller cannot.
    await tx.verifierCertification.updateMany({ where: { relyingPartyId: party.id }, data: { revision: -1 } })
  })
