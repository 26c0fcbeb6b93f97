import type { CertifiedSigner, Signer } from '@/lib/formats/signer'
import { processCache, SETTLE_SECONDS } from '@/lib/platform/cache'
import { HttpError } from '@/lib/platform/http/http-error'
import { forgetKey } from '@/lib/platform/keys/key-ring'
import { signingKey } from '@/lib/platform/keys/signing-key'
import type { RegisteredCredentials } from '@/lib/protocol/registration/registered-claims'
import { entityIdOf } from '../erasure/addresses'
import { requestKeyPurpose } from '../keys'
import type { RelyingParty } from '../relying-parties/relying-party'
import { findCertification, notCertified } from './certification'
import { type Certificates, readStored } from './read-certificates'

/** `entityId`: another registrar's certificates do not name it, so the request itself must. */
export type RequestCredentials = { signer: CertifiedSigner; registration: string | undefined; entityId?: string }

type InUse = Certificates & { key: Signer; isImported: boolean }

const inUseByParty = processCache<InUse>('certificates-in-use', SETTLE_SECONDS, 10_000)

export const forgetCredentials = (partyId: string): void => inUseByParty.forget(partyId)

function inUse(partyId: string): Promise<InUse | undefined> {
  return inUseByParty.get(partyId, async () => {
    const certification = await findCertification(partyId)
    if (!certification) return undefined
    const { keyVersion, issued, imported } = certification
    // Another node may have replaced the key since this one read it.
    forgetKey(requestKeyPurpose(partyId))
    const key = await signingKey(requestKeyPurpose(partyId), keyVersion)
    return { ...readStored(imported ?? issued), key, isImported: imported !== undefined }
  })
}

function checkNotEnded(what: string, until: Date, { isImported }: InUse, now: Date): void {
  if (until > now) return
  const remedy = isImported
    ? "Import a new one on the console's Certificates page, or go back to this registry's there."
    : 'The registry has not renewed it; tell the operator.'
  throw new HttpError(409, 'certificate_expired', `The ${what} expired at ${until.toISOString()}. ${remedy}`)
}

/**
 * What signs a Relying Party's request, and the registration certificate that goes in it. Under an imported access
 * certificate there is one only if that was imported too, since ours name another organisation identifier.
 */
export async function credentialsFor(party: RelyingParty, useId: string, now: Date): Promise<RequestCredentials> {
  const hasUse = (found: InUse | undefined) => found?.isImported || found?.registrations.has(useId)
  let current = await inUse(party.id)
  if (!hasUse(current)) {
    forgetCredentials(party.id)
    current = await inUse(party.id)
  }
  if (!current || !hasUse(current) || party.state !== 'approved') throw notCertified()

  const registration = current.registrations.get(useId)
  checkNotEnded('access certificate', current.access.until, current, now)
  if (registration) checkNotEnded(`registration certificate for "${useId}"`, registration.until, current, now)
  const entityId = current.isImported ? entityIdOf(party.id) : undefined
  return { signer: { ...current.key, chain: current.access.chain }, registration: registration?.jwt, entityId }
}

/** What another registrar allows, by intended use. A query must keep within this as well as the use's own claims. */
export async function importedLimits(partyId: string): Promise<Map<string, RegisteredCredentials | undefined>> {
  const current = await inUse(partyId)
  return new Map(
    current?.isImported ? [...current.registrations].map(([id, { claims }]) => [id, claims.credentials]) : [],
  )
}
