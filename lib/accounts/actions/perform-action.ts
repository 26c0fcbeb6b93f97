import { z } from 'zod'
import { config } from '@/lib/platform/config'
import { clientAddress } from '@/lib/platform/http/client-address'
import { HttpError } from '@/lib/platform/http/http-error'
import { readJson } from '@/lib/platform/http/read-body'
import { describeBrowser, deviceLabel } from '@/lib/platform/http/user-agent'
import { notFound } from '../access'
import { currentVisitor } from '../sessions/cookie'
import type { Action } from './action'

export async function performAction(request: Request, action: Action | undefined): Promise<Response> {
  if (!action) throw notFound('action')
  // The cookie is SameSite=Lax, but a sibling host such as the wallet's counts as the same site.
  if (request.headers.get('origin') !== config().origins.provider) {
    throw new HttpError(403, 'wrong_origin', `Open the portal at ${config().origins.provider}.`)
  }
  const input = await readJson(request, z.unknown())
  const now = new Date()
  const context = {
    now,
    device: deviceLabel(describeBrowser(request)),
    address: clientAddress(request),
    visitor: await currentVisitor(now),
  }
  return Response.json((await action.perform(context, input)) ?? {})
}
