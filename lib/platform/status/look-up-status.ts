import type { CredentialFormat } from '@/lib/formats/credential'
import type { Status, StatusReference } from '@/lib/formats/status-list/reference'
import type { StatusList } from '@/lib/formats/status-list/status-list'
import { listReader } from '@/lib/protocol/status/status-reader'
import type { TrustList } from '@/lib/protocol/trust-lists'
import { config } from '../config'
import { singleton } from '../singleton'
import { trustAnchors } from '../trust/trust-anchors'

/** Another party's word on a token, from a list signed under `list`. Throws `status_unknown` rather than guess. */
export async function lookUpStatus(
  list: TrustList,
  { uri, idx }: StatusReference,
  format?: CredentialFormat,
): Promise<Status> {
  return (await lookUpList(list, uri, format)).statusAt(idx)
}

export function lookUpList(list: TrustList, uri: string, format?: CredentialFormat): Promise<StatusList> {
  const read = singleton(`status-reader:${list}`, () =>
    listReader({
      fetch: (url, init) => fetch(url, { ...init, cache: 'no-store' }),
      anchors: () => trustAnchors(list),
      now: () => new Date(),
      allowLoopbackHttp: config().mode === 'demo',
    }),
  )
  return read(uri, format)
}
