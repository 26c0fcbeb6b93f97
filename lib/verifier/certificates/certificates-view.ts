import type { Bytes } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import { addSeconds, DAY } from '@/lib/formats/time'
import { validateChain } from '@/lib/formats/x509/validate-chain'
import { trustAnchors } from '@/lib/platform/trust/trust-anchors'
import type { IntendedUse, RelyingParty } from '../relying-parties/relying-party'
import { findCertification } from './certification'
import { type AccessCertificate, type RegistrationCertificate, readStored } from './read-certificates'
import { WARNING_DAYS } from './save-imported'

export type Standing = 'valid' | 'ending' | 'expired' | 'suspended' | 'revoked'

export type CertificatesView = {
  isImported: boolean
  access: AccessCertificate & { standing: Standing }
  uses: { use: IntendedUse; registration: (RegistrationCertificate & { standing: Standing }) | undefined }[]
  /** What the owner should act on, worst first. */
  warnings: ('expired' | 'ending' | 'unregistered' | 'accessUntrusted' | 'registrarUntrusted')[]
}

async function isTrusted(chain: Bytes[], list: 'relying-parties' | 'registrars', now: Date): Promise<boolean> {
  try {
    await validateChain(chain, await trustAnchors(list), now)
    return true
  } catch (error) {
    if (error instanceof CheckError) return false
    throw error
  }
}

/** The certificates that a party's requests carry. Nothing before it is first approved. */
export async function certificatesView(party: RelyingParty, now: Date): Promise<CertificatesView | undefined> {
  const certification = await findCertification(party.id)
  if (!certification) return undefined
  const isImported = certification.imported !== undefined
  const { access, registrations } = readStored(certification.imported ?? certification.issued)

  function judged<T extends { until: Date }>(held: T): T & { standing: Standing } {
    if (held.until <= now) return { ...held, standing: 'expired' }
    if (isImported)
      return { ...held, standing: held.until < addSeconds(now, WARNING_DAYS[0] * DAY) ? 'ending' : 'valid' }
    return {
      ...held,
      standing: party.state === 'approved' ? 'valid' : party.state === 'rejected' ? 'revoked' : 'suspended',
    }
  }

  const uses = party.intendedUses.map((use) => {
    const registration = registrations.get(use.id)
    return { use, registration: registration && judged(registration) }
  })
  const view = { isImported, access: judged(access), uses }
  return { ...view, warnings: isImported ? await warningsOf(view, now) : [] }
}

async function warningsOf(
  { access, uses }: Omit<CertificatesView, 'warnings'>,
  now: Date,
): Promise<CertificatesView['warnings']> {
  const registrations = uses.flatMap(({ registration }) => registration ?? [])
  const standings = [access, ...registrations].map(({ standing }) => standing)
  if (standings.includes('expired')) return ['expired']

  const warnings: CertificatesView['warnings'] = []
  if (standings.includes('ending')) warnings.push('ending')
  if (registrations.length < uses.length) warnings.push('unregistered')
  if (!(await isTrusted(access.chain, 'relying-parties', now))) warnings.push('accessUntrusted')
  const trusted = await Promise.all(registrations.map(({ chain }) => isTrusted(chain, 'registrars', now)))
  if (trusted.includes(false)) warnings.push('registrarUntrusted')
  return warnings
}
