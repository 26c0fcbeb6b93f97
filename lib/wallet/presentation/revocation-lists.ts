import type { Bytes } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import { MINUTE } from '@/lib/formats/time'
import { readLimited } from '@/lib/protocol/read-limited'
import type { StatusReader } from '@/lib/protocol/status/status-reader'
import { accessCrlUri } from '@/lib/protocol/trusted-list/trusted-list'
import { privateFetch } from '../http'
import { statusReaderFor } from '../lifecycle/read-status'
import { fetchTrustAnchors } from '../trust-anchors'
import type { Environment } from '../wallet'

/** What says whether a Relying Party may still ask. Each list is fetched whole, so that none tells who is asking. */
export type RevocationLists = {
  registrars: Promise<Bytes[]>
  statusOf: StatusReader
  crlAt(uri: string): Promise<Bytes>
  /** After a refusal: the next try asks anew. */
  forget(): void
}

type Kept = {
  registrars: Promise<Bytes[]>
  statusOf: StatusReader
  crls: Map<string, { crl: Promise<Bytes>; at: number }>
}

const MAX_CRL_BYTES = 8 * 1024 * 1024
const CRL_KEPT_MS = MINUTE * 1000

/** For as long as a wallet stays unlocked. */
const keptBy = new WeakMap<Environment, Kept>()

async function fetchCrl(env: Environment, uri: string): Promise<Bytes> {
  const response = await privateFetch(env, uri, {})
  const crl = await readLimited(response.body, MAX_CRL_BYTES)
  if (!response.ok) throw new CheckError('status_unknown', `The CRL's server answered ${response.status}.`)
  if (!crl) throw new CheckError('status_unknown', 'The CRL is too large.')
  return crl
}

/**
 * Starts on the registry's own lists before the request is read. Its parties then cost no further round trip, and it
 * sees the same calls whoever asks. A status list is kept for its `ttl`, and someone else's CRL for a minute.
 */
export function fetchRevocationLists(env: Environment): RevocationLists {
  const registrars = fetchTrustAnchors(env, 'registrars')
  const kept: Kept = keptBy.get(env) ?? {
    registrars,
    statusOf: statusReaderFor(env, () => kept.registrars),
    crls: new Map(),
  }
  keptBy.set(env, Object.assign(kept, { registrars }))

  function crlAt(uri: string): Promise<Bytes> {
    const now = env.now().getTime()
    const known = kept.crls.get(uri)
    if (known && Math.abs(now - known.at) < CRL_KEPT_MS) return known.crl
    const crl = fetchCrl(env, uri)
    kept.crls.set(uri, { crl, at: now })
    crl.catch(() => kept.crls.delete(uri))
    return crl
  }

  const ownCrl = accessCrlUri(env.settings.trust)
  const ownCrls = new Set([ownCrl, ...[...kept.crls.keys()].filter((uri) => uri.startsWith(`${env.settings.trust}/`))])
  for (const uri of ownCrls) kept.crls.delete(uri)
  // A failure matters only to a request that needs the list, and that one meets it again.
  void Promise.allSettled([
    registrars,
    ...[...ownCrls].map(crlAt),
    kept.statusOf({ uri: `${env.settings.trust}/status/1`, idx: 0 }),
  ])
  return { registrars, statusOf: kept.statusOf, crlAt, forget: () => void keptBy.delete(env) }
}
