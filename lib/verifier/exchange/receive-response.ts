import { z } from 'zod'
import { HttpError } from '@/lib/platform/http/http-error'
import { readForm } from '@/lib/platform/http/read-body'
import { hostedUrl } from '../addresses'
import { exchangeClosed, findOpenExchange } from './exchange'
import { takeAnswer } from './take-answer'

export async function receiveResponse(http: Request, id: string): Promise<Response> {
  const now = new Date()
  const open = await findOpenExchange({ id }, now)
  const taken = open && (await takeAnswer(open, await readForm(http, z.unknown()), now))
  if (!open || !taken) throw exchangeClosed(400)

  // Someone who left the hosted page for their wallet returns to it, if the Relying Party names no other place.
  const wayBack = {
    redirect_uri: taken.redirectUri ?? (open.way === 'this_device' ? hostedUrl(open.request.pageId) : undefined),
  }
  if (taken.failedCheck) throw new HttpError(400, 'invalid_request', taken.failedCheck, { members: wayBack })
  return Response.json(wayBack)
}
