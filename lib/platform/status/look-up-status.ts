import type { CredentialFormat } from '@/lib/formats/credential'
import type { Status, StatusReference } from '@/lib/formats/status-list/reference'
import { statusReader } from '@/lib/protocol/status/status-reader'
import type { TrustList } from '@/lib/protocol/trust-lists'
import { config } from '../config'
import { singleton } from '../singleton'
import { trustAnchors } from '../trust/trust-anchors'

/** Another party's word on a token, from a list signed under `list`. Throws `status_unknown` rather than guess. */
export function lookUpStatus(list: TrustList, reference: StatusReference, format?: CredentialFormat): Promise<Status> {
  const read = singleton(`status-reader:${list}`, () =>
    statusReader({
      fetch: (url, init) => fetch(url, { ...init, cache: 'no-store' }),
      anchors: () => trustAnchors(list),
      now: () => new Date(),
      allowLoopbackHttp: config().mode === 'demo',
    }),
  )
  return read(reference, format)
}
