import { CheckError } from '@/lib/formats/check-error'
import { callOutRaw } from '@/lib/platform/http/call-out'
import type { StatusReaderOptions } from '@/lib/protocol/status/status-reader'

const MAX_LISTS = 4
const MAX_LIST_BYTES = 2 * 1024 * 1024

/** For one inspection. A visitor can trust their own CA, and so choose every address that is called. */
export function statusListFetcher(): StatusReaderOptions['fetch'] {
  let calls = 0
  return async (url, { headers }) => {
    if (++calls > MAX_LISTS) throw new CheckError('status_unknown', `At most ${MAX_LISTS} lists are fetched at a time.`)
    const call = { headers: Object.fromEntries(new Headers(headers)), maxBytes: MAX_LIST_BYTES, timeoutSeconds: 5 }
    const answer = await callOutRaw(url, call)
    if ('failure' in answer) throw new CheckError('status_unknown', answer.failure)
    if (answer.status !== 200) throw new CheckError('status_unknown', `Its server answered ${answer.status}.`)
    return new Response(answer.bytes, { headers: { 'content-type': answer.headers['content-type'] ?? '' } })
  }
}
