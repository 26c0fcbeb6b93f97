import type { AlternativeNames } from '@/lib/formats/x509/encode'
import type { NameParts } from '@/lib/formats/x509/name'
import type { RegisteredCredentials } from './registered-claims'
import type { Registration } from './registration-certificate'

export type ProvidedCredential = Omit<RegisteredCredentials[number], 'claim'>

export type RegisteredUse = {
  id: string
  purpose?: string
  privacyPolicy?: string
  credentials?: RegisteredCredentials
  /** For a provider: what it issues. */
  provides?: ProvidedCredential[]
}

/** What a Relying Party asks a registry to certify. */
export type Applicant = {
  id: string
  name: string
  legalName: string
  url: string
  /** Below which it publishes its entity configuration. */
  entityId?: string
  /** The proven ones. Without any, the operator vouches for the host of `url`. */
  domains: string[]
  privacyPolicy?: string
  supportUris: string[]
  supervisoryAuthority?: Registration['supervisory_authority']
  intendedUses: RegisteredUse[]
}

/** An access certificate's chain in base64, without the anchor, and a registration certificate for each use. */
export type IssuedCertificates = { chain: string[]; registrations: { useId: string; certificate: string }[] }

const toAscii = (uri: string): string => new URL(uri).href.replaceAll(' ', '%20')

/** The names and contacts in an access certificate. */
export function accessNamesOf({ name, legalName, url, domains, supportUris }: Applicant): NameParts & AlternativeNames {
  const contacts = supportUris.map(toAscii)
  const isMail = (uri: string) => uri.startsWith('mailto:')
  return {
    name,
    organization: legalName,
    dnsNames: domains.length > 0 ? domains : [new URL(url).hostname],
    uris: [...new Set([toAscii(url), ...contacts.filter((uri) => !isMail(uri))])],
    emails: contacts
      .filter(isMail)
      .map((uri) => new URL(uri).pathname)
      .filter(Boolean),
  }
}
