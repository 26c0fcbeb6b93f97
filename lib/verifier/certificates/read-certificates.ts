import { type Bytes, fromBase64 } from '@/lib/formats/bytes'
import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import { readX5c } from '@/lib/formats/jose/x5c'
import { parseAs } from '@/lib/formats/parse'
import { fromSeconds } from '@/lib/formats/time'
import { type ParsedCertificate, parseCertificate } from '@/lib/formats/x509/certificate'
import { type Registration, registrationSchema } from '@/lib/protocol/registration/registration-certificate'
import type { StoredCertificates } from './certification'

// `until` is when the certificate ends, or one above it if that comes first.

export type AccessCertificate = { chain: Bytes[]; certificate: ParsedCertificate; until: Date }

export type RegistrationCertificate = { jwt: string; chain: Bytes[]; claims: Registration; until: Date }

export type Certificates = { access: AccessCertificate; registrations: Map<string, RegistrationCertificate> }

export const earliest = (dates: Date[]): Date => new Date(Math.min(...dates.map((date) => date.getTime())))

const endsOf = (chain: Bytes[]): Date[] => chain.map((der) => parseCertificate(der).notAfter)

export function readRegistration(jwt: string): RegistrationCertificate {
  const what = 'registration certificate'
  const { header, payload } = decodeJwt(what, jwt)
  const claims = parseAs(what, registrationSchema, payload)
  const chain = readX5c(what, header)
  return { jwt, chain, claims, until: earliest([...endsOf(chain), ...(claims.exp ? [fromSeconds(claims.exp)] : [])]) }
}

export function readStored(stored: StoredCertificates): Certificates {
  const chain = stored.chain.map(fromBase64)
  return {
    access: { chain, certificate: parseCertificate(chain[0] as Bytes), until: earliest(endsOf(chain)) },
    registrations: new Map(
      stored.registrations.map(({ useId, certificate }) => [useId, readRegistration(certificate)]),
    ),
  }
}

export const firstEndOf = ({ access, registrations }: Certificates): Date =>
  earliest([access, ...registrations.values()].map(({ until }) => until))
