import { Refusal } from './refusal'

export type Act = <Answer = unknown>(name: string, input?: object) => Promise<Answer>

type Problem = { code?: string; field?: string; retry_after?: number }

export const callAction: Act = async (name, input = {}) => {
  const response = await fetch(`/portal/actions/${name}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(input),
    // Under the site's `no-referrer` some browsers send `Origin: null`, which the server refuses.
    referrerPolicy: 'strict-origin',
  }).catch(() => {
    throw new Refusal('offline')
  })
  // A proxy's error page is no JSON.
  const answer = await response.json().catch(() => undefined)
  if (response.ok && answer) return answer
  const { code = 'server_error', field, retry_after }: Problem = answer ?? {}
  throw new Refusal(code, field, retry_after)
}
