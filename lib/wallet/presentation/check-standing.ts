import { CheckError } from '@/lib/formats/check-error'
import type { Status } from '@/lib/formats/status-list/reference'
import { type CertificateLink, statusInCrl } from '@/lib/formats/x509/status-in-crl'
import type { CertifiedPath } from '@/lib/formats/x509/validate-chain'
import type { VerifiedRegistration } from '@/lib/protocol/registration/registration-certificate'
import { isSafeUrl } from '@/lib/protocol/urls'
import type { Environment } from '../wallet'
import { WalletError } from '../wallet-error'
import type { RevocationLists } from './revocation-lists'

const MAX_CRL_ADDRESSES = 3

/** Every certificate below the anchor that names a CRL. An OCSP responder is never asked: it would learn who asks. */
const revocableLinks = (path: CertifiedPath): CertificateLink[] =>
  path.flatMap((certificate, index) => {
    const issuer = path[index + 1]
    return issuer && certificate.crlUris ? { certificate, issuer } : []
  })

async function statusOfLink(env: Environment, lists: RevocationLists, link: CertificateLink): Promise<Status> {
  const isFetchable = (uri: string) => isSafeUrl(uri, env.settings.allowLoopbackHttp)
  const named = link.certificate.crlUris ?? []
  // Most authorities name plain http, which a page on https may not fetch. Some serve https too; else the relay can.
  const direct = named.map((uri) => (isFetchable(uri) ? uri : uri.replace(/^http:/i, 'https:'))).filter(isFetchable)
  const relayed = env.settings.hasRelay ? named.filter((uri) => /^http:/i.test(uri) && !isFetchable(uri)) : []
  let failure: unknown = new CheckError('status_unknown', 'The certificate names no CRL on the web.')
  for (const uri of [...direct.slice(0, MAX_CRL_ADDRESSES), ...relayed.slice(0, 1)]) {
    try {
      return await statusInCrl(await lists.crlAt(uri), link, env.now())
    } catch (error) {
      if (error instanceof WalletError && error.code === 'relay_declined') throw error
      failure = error
    }
  }
  throw failure
}

/**
 * Refuses a Relying Party that is revoked or suspended, and one of which that cannot be learnt: otherwise whoever
 * can keep a list from the wallet could undo a revocation.
 */
export async function checkStanding(
  env: Environment,
  lists: RevocationLists,
  accessPath: CertifiedPath,
  registration: VerifiedRegistration | undefined,
): Promise<void> {
  const checks = [accessPath, ...(registration ? [registration.path] : [])].flatMap(revocableLinks).map((link) => ({
    what: `certificate of "${link.certificate.commonName.slice(0, 64)}"`,
    status: statusOfLink(env, lists, link),
  }))
  if (registration?.status) {
    checks.push({ what: 'registration certificate', status: lists.statusOf(registration.status.status_list) })
  }

  const refusals = await Promise.all(checks.map(({ what, status }) => refusalFor(what, status)))
  const refusal = refusals.find((error) => error?.code === 'verifier_revoked') ?? refusals.find(Boolean)
  if (!refusal) return
  lists.forget()
  throw refusal
}

async function refusalFor(what: string, learning: Promise<Status>): Promise<WalletError | undefined> {
  try {
    const status = await learning
    return status === 'valid'
      ? undefined
      : new WalletError('verifier_revoked', `The ${what} is ${status}.`, { party: 'verifier' })
  } catch (cause) {
    const reason = cause instanceof CheckError ? cause.message : 'The CRL could not be fetched.'
    return new WalletError('verifier_status_unknown', `The ${what} cannot be checked. ${reason}`, {
      party: 'verifier',
      cause,
    })
  }
}
