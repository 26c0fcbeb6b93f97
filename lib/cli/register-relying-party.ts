import { fromBase64 } from '@/lib/formats/bytes'
import { parseCertificate } from '@/lib/formats/x509/certificate'
import { ISSUER_AS_RELYING_PARTY, PID_REQUEST_KEY } from '@/lib/issuer/keys'
import { ISSUING_AUTHORITY } from '@/lib/issuer/pid/pid-attributes'
import { saveRegistration, usesToRegister } from '@/lib/issuer/registrations'
import { transaction } from '@/lib/platform/database/client'
import { issuerIdentifier } from '@/lib/platform/identifiers'
import { forgetKey } from '@/lib/platform/keys/key-ring'
import { signingKey } from '@/lib/platform/keys/signing-key'
import type { Applicant } from '@/lib/protocol/registration/applicant'
import { authorityFor } from '@/lib/registry/authority'
import { certifyParty } from '@/lib/registry/certificates/certify-party'
import { lockCertification } from '@/lib/verifier/certificates/certification'
import { type OperatorParty, saveRelyingParty } from '@/lib/verifier/relying-parties/relying-party'
import { syncCertificates } from './sync-certificates'

/** Hands a Relying Party that the operator vouches for to the hosted verifier, and has the registry certify it. */
export async function registerRelyingParty(party: OperatorParty, apiKey?: string, now = new Date()): Promise<void> {
  await saveRelyingParty(party, apiKey)
  await syncCertificates(party.id, now)
}

const issuerAsApplicant = async (): Promise<Applicant> => ({
  id: ISSUER_AS_RELYING_PARTY,
  name: 'Tessera PID Provider',
  legalName: ISSUING_AUTHORITY,
  url: issuerIdentifier(),
  domains: [],
  supportUris: [],
  intendedUses: await usesToRegister(),
})

/** Registers what the issuer issues. It is a Relying Party too, when it asks for the PID behind an offer. */
export async function registerIssuer(now: Date, keyVersion?: number): Promise<void> {
  const { version, publicJwk } = await signingKey(PID_REQUEST_KEY, keyVersion)
  const { certificate: anchor } = await authorityFor('relying-parties', now)
  const applicant = await issuerAsApplicant()
  const { registrations } = await transaction('registry', async (tx) => {
    await lockCertification(tx, ISSUER_AS_RELYING_PARTY)
    const { issued } = await certifyParty(tx, applicant, publicJwk, now)
    const certificate = fromBase64(issued.chain[0] as string)
    await tx.platformKey.updateMany({
      where: { purpose: PID_REQUEST_KEY, version },
      data: { certificate, anchor, certifiedUntil: parseCertificate(certificate).notAfter },
    })
    return issued
  })
  forgetKey(PID_REQUEST_KEY)
  for (const { useId, certificate } of registrations) await saveRegistration(useId, certificate)
}
