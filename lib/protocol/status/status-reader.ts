import { LRUCache } from 'lru-cache'
import { type Bytes, fromUtf8 } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import type { CredentialFormat } from '@/lib/formats/credential'
import type { Status, StatusReference } from '@/lib/formats/status-list/reference'
import { type StatusList, verifyStatusListJwt } from '@/lib/formats/status-list/verify-status-list'
import { HOUR, MINUTE } from '@/lib/formats/time'
import { readLimited } from '../read-limited'
import { isSafeUrl } from '../urls'
import { STATUS_LIST_CWT, STATUS_LIST_JWT } from './media-types'

export type StatusReaderOptions = {
  fetch(url: string, init: RequestInit): Promise<Response>
  anchors(): Promise<Bytes[]>
  now(): Date
  allowLoopbackHttp: boolean
}

export type StatusReader = (reference: StatusReference, format?: CredentialFormat) => Promise<Status>

export type ListReader = (uri: string, format?: CredentialFormat) => Promise<StatusList>

type FetchedList = { list: StatusList; freshUntil: number }

const MAX_TOKEN_BYTES = 2 * 1024 * 1024
const TIMEOUT_MS = 5000
const DEFAULT_TTL = MINUTE
const MAX_TTL = 12 * HOUR

/** Whether the reader failed to get the list, which may pass, rather than being given a reference that leads nowhere. */
export const isListUnavailable = (error: unknown): error is CheckError =>
  error instanceof CheckError && error.cause !== undefined

export function statusReader(options: StatusReaderOptions): StatusReader {
  const read = listReader(options)
  return async ({ uri, idx }, format) => (await read(uri, format)).statusAt(idx)
}

/** Reads whole lists, each kept for its `ttl`. A stale list is never used. */
export function listReader(options: StatusReaderOptions): ListReader {
  const lists = new LRUCache<string, FetchedList>({ max: 200 })
  const underWay = new Map<string, Promise<FetchedList>>()

  function refresh(key: string, uri: string, accept: string): Promise<FetchedList> {
    const fetching = underWay.get(key) ?? fetchList(uri, accept, options).finally(() => underWay.delete(key))
    underWay.set(key, fetching)
    return fetching
  }

  return async (uri, format) => {
    if (!isSafeUrl(uri, options.allowLoopbackHttp)) {
      throw new CheckError('status_unknown', 'The status is unknown. The status list is not on https.')
    }
    // An SD-JWT VC or an attestation must lead to a JWT; an mdoc may lead to either form.
    const accept = format === 'mso_mdoc' ? `${STATUS_LIST_CWT}, ${STATUS_LIST_JWT};q=0.9` : STATUS_LIST_JWT
    const key = `${accept} ${uri}`
    let fetched = lists.get(key)
    if (!fetched || fetched.freshUntil <= options.now().getTime()) {
      fetched = await refresh(key, uri, accept).catch((cause) => {
        const reason = cause instanceof CheckError ? cause.message : 'The status list could not be fetched.'
        throw new CheckError('status_unknown', `The status is unknown. ${reason}`, { cause })
      })
      lists.set(key, fetched)
    }
    return fetched.list
  }
}

async function fetchList(uri: string, accept: string, options: StatusReaderOptions): Promise<FetchedList> {
  const now = options.now()
  const response = await options.fetch(uri, {
    headers: { accept },
    redirect: 'error',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  })
  const token = await readLimited(response.body, MAX_TOKEN_BYTES)
  if (!response.ok) throw new CheckError('malformed', `The status list's server answered ${response.status}.`)
  if (!token) throw new CheckError('malformed', 'The status list is too large.')

  const expected = { uri, anchors: await options.anchors(), now }
  const isCwt = accept.includes(STATUS_LIST_CWT) && response.headers.get('content-type')?.startsWith(STATUS_LIST_CWT)
  const list = isCwt
    ? await (await import('@/lib/formats/status-list/verify-status-list-cwt')).verifyStatusListCwt(token, expected)
    : await verifyStatusListJwt(fromUtf8(token).trim(), expected)

  const afterTtl = now.getTime() + Math.min(list.ttl ?? DEFAULT_TTL, MAX_TTL) * 1000
  return { list, freshUntil: Math.min(afterTtl, list.expiresAt?.getTime() ?? afterTtl) }
}
