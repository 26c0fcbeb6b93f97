import { fromSeconds } from '@/lib/formats/time'
import type { VerifiedRegistration } from '@/lib/protocol/registration/registration-certificate'
import { isSafeUrl, parseUrl } from '@/lib/protocol/urls'
import type { VerifierView } from './verifier-view'

const isContact = (uri: string): boolean => ['mailto:', 'tel:'].includes(parseUrl(uri)?.protocol ?? '')

const timeOf = (seconds: number | undefined): string | undefined =>
  seconds === undefined ? undefined : fromSeconds(seconds).toISOString()

/** A verified registration in the screens' terms, less every link that is not safe to follow. */
export function describeRegistration(
  registration: VerifiedRegistration,
  allowLoopbackHttp: boolean,
): Pick<VerifierView, 'purpose' | 'privacyPolicy' | 'registered'> {
  const { sub_ln, sub_gn, sub_fn, support_uri = [], supervisory_authority: authority } = registration
  const page = (url: string | undefined) => (url && isSafeUrl(url, allowLoopbackHttp) ? url : undefined)
  return {
    purpose: Object.fromEntries(registration.purpose.map(({ lang, value }) => [lang, value])),
    privacyPolicy: page(registration.privacy_policy),
    registered: {
      registrar: registration.path[0].commonName,
      legalName: sub_ln ?? ([sub_gn, sub_fn].filter(Boolean).join(' ') || undefined),
      credentials: registration.credentials,
      entityId: page(registration.entity_id),
      supportUris: [support_uri].flat().filter((uri) => page(uri) || isContact(uri)),
      supervisoryAuthority: authority && { ...authority, uri: page(authority.uri) },
      validFrom: timeOf(registration.iat),
      validUntil: timeOf(registration.exp),
    },
  }
}
