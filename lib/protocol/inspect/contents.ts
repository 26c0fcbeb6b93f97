import { bytesToHex } from '@noble/hashes/utils.js'
import { type Bytes, sha256 } from '@/lib/formats/bytes'
import type { CheckError } from '@/lib/formats/check-error'
import type { ReadCredential } from '@/lib/formats/credential'
import { parseCertificate } from '@/lib/formats/x509/certificate'
import { failed, missing, orNothing, timeText } from './checks'
import type { CertificateSummary, Check, CheckId, Contents } from './report'

export type Inspection = Contents & { checks: Check[] }

const MAX_CERTIFICATES = 12

function summaryOf(der: Bytes): CertificateSummary {
  const { subject, issuer, notBefore, notAfter } = parseCertificate(der)
  const fingerprint = bytesToHex(sha256(der))
  return { subject, issuer, valid_from: timeText(notBefore), valid_until: timeText(notAfter), fingerprint }
}

/** One that cannot be read is left out here, and named by the check of the chain. */
export async function summarise(chain: Bytes[]): Promise<CertificateSummary[]> {
  const summaries = await Promise.all(chain.slice(0, MAX_CERTIFICATES).map((der) => orNothing(() => summaryOf(der))))
  return summaries.filter((summary) => summary !== undefined)
}

export const factsOf = (credential?: ReadCredential): Partial<Contents> => ({
  valid_from: credential?.validFrom && timeText(credential.validFrom),
  valid_until: credential?.validUntil && timeText(credential.validUntil),
  holder_key: credential?.holderKey,
  status_list: credential?.status,
})

export const notReached = (id: CheckId): Check => missing(id, 'The credential could not be read far enough.')

export function unreadable(problem: Pick<CheckError, 'code' | 'message'>, known: Partial<Contents> = {}): Inspection {
  const rest: CheckId[] = ['issuer_signature', 'issuer_trust', 'digests', 'validity']
  const checks = [failed('structure', problem), ...rest.map(notReached)]
  return { format: 'unknown', certificates: [], claims: {}, decoded: {}, ...known, checks }
}
