import { PORTAL_ROLES } from '@/lib/platform/config'
import { apiEndpoint } from '@/lib/platform/http/endpoint'
import { HttpError } from '@/lib/platform/http/http-error'
import { hasMailbox, readMailbox } from '@/lib/platform/mail/mailbox'

export const GET = apiEndpoint(PORTAL_ROLES, async (request) => {
  if (!hasMailbox()) throw new HttpError(404, 'not_found', 'There is nothing at this address.')
  return Response.json({ messages: readMailbox(new URL(request.url).searchParams.get('to') ?? undefined) })
})
