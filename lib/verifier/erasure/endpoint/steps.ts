import { timingSafeEqual } from 'node:crypto'
import { setTimeout } from 'node:timers/promises'
import { z } from 'zod'
import { sha256 } from '@/lib/formats/bytes'
import { MINUTE } from '@/lib/formats/time'
import { clientAddress } from '@/lib/platform/http/client-address'
import { seeOther } from '@/lib/platform/http/endpoint'
import { HttpError } from '@/lib/platform/http/http-error'
import { readForm } from '@/lib/platform/http/read-body'
import { type Limit, limitRate } from '@/lib/platform/throttle'
import { ERASURE_ERRORS, type ErasureResponse, erasureResponseUrl, STILL_OPEN } from '@/lib/protocol/erasure/callback'
import type { ErasureStatus } from '@/lib/protocol/verifier-api/erasures'
import { CARD_KINDS } from '@/lib/ui/erasure/erasure-view'
import { readRequest } from '../../requests/read-request'
import { listWebhooks } from '../../webhooks/webhooks'
import { findErasure, openErasure } from '../erasures'
import { findHostedParty, requireServingParty } from '../hosted-party'
import { isOwnWallet } from './callback'
import { toPage, wantsJson } from './erasure-route'
import { askWhoItIs, forgetIdentification, identifiedBy } from './identification'
import { asJson, badRequest, notIdentified, RESPONSES } from './responses'
import { loadVisit, saveVisit, type Visit } from './visit'

const IDENTIFICATIONS: Limit = { name: 'erasure identifications', attempts: 20, seconds: 10 * MINUTE }

/** Long enough for a webhook's first three attempts. */
const WAIT_MS = 15_000
const LOOK_EVERY_MS = 250

const formSchema = z.object({
  token: z.string(),
  rp_id: z.string().max(253).optional(),
  card: z.enum(CARD_KINDS).optional(),
  error: z.enum(ERASURE_ERRORS).optional(),
})

/** A form counts only from the browser that began, and from the page that we drew for it. */
async function readStep(http: Request, partyId: string, now: Date): Promise<[Visit, z.infer<typeof formSchema>]> {
  const visit = await loadVisit(partyId, now)
  if (!visit) throw notIdentified('No erasure was begun in this browser.')
  const form = await readForm(http, formSchema)
  if (!timingSafeEqual(sha256(form.token), sha256(visit.token))) throw badRequest('token: is not from this visit.')
  return [visit, form]
}

export async function identify(http: Request, partyId: string, now: Date): Promise<Response> {
  const [visit, form] = await readStep(http, partyId, now)
  const party = await requireServingParty(partyId)
  await limitRate(IDENTIFICATIONS, clientAddress(http), now)
  await forgetIdentification(visit.requestId)
  const created = await askWhoItIs(party, form, now)
  await saveVisit(partyId, { ...visit, requestId: created.id })
  return seeOther(created.hosted_url)
}

/** The code counts only with the request in this browser's cookie, so a link that was passed on identifies no one. */
export async function takeIdentification(http: Request, partyId: string, now: Date): Promise<Response> {
  const requestId = (await loadVisit(partyId, now))?.requestId
  const code = new URL(http.url).searchParams.get('response_code')
  if (!requestId || !code) throw notIdentified('No identification was begun in this browser.')
  const { status, error } = await readRequest(partyId, requestId, code, now).catch((fault) => {
    throw fault instanceof HttpError ? notIdentified("The identification has ended, or is not this browser's.") : fault
  })
  if (status === 'verified') return toPage(partyId)
  await forgetIdentification(requestId)
  if (status === 'declined') return toPage(partyId, 'access_denied')
  return toPage(partyId, error?.code === 'unknown_pseudonym' ? 'unknown_pseudonym' : 'unauthorized')
}

async function awaitAnswer(partyId: string, id: string): Promise<ErasureStatus | undefined> {
  // Without a webhook no one has heard of it yet.
  const until = Date.now() + ((await listWebhooks(partyId)).length > 0 ? WAIT_MS : 0)
  for (;;) {
    const status = (await findErasure(partyId, id))?.status
    if (status !== 'open' || Date.now() >= until) return status
    await setTimeout(LOOK_EVERY_MS)
  }
}

/** Sent again, it only waits again. */
export async function confirm(http: Request, partyId: string, now: Date): Promise<Response> {
  const [{ requestId, callback }] = await readStep(http, partyId, now)
  const party = await requireServingParty(partyId)
  const subject = requestId && (await identifiedBy(party, requestId, now))
  if (requestId && subject) await openErasure(partyId, requestId, subject, now)

  const status = requestId && (await awaitAnswer(partyId, requestId))
  if (!status) throw notIdentified('The person has not been identified, or too long ago.')
  if (wantsJson(http)) return asJson(RESPONSES[status])
  const goesBack = status === 'erased' && callback && isOwnWallet(callback)
  return goesBack ? seeOther(erasureResponseUrl(callback, RESPONSES.erased)) : toPage(partyId)
}

/** The Erasure Response, with how things stand now. Before confirming, that is the error that the page last showed. */
export async function leave(http: Request, partyId: string, now: Date): Promise<Response> {
  const [{ requestId, callback }, { error = 'access_denied' }] = await readStep(http, partyId, now)
  await forgetIdentification(requestId)
  const erasure = requestId && (await findErasure(partyId, requestId))
  const response: ErasureResponse = erasure
    ? RESPONSES[erasure.status]
    : { error, error_description: 'The person left before confirming. Nothing was erased.' }
  const isOpen = erasure && erasure.status === 'open'
  if (callback) return seeOther(erasureResponseUrl(callback, isOpen ? STILL_OPEN : response))
  const party = await findHostedParty(partyId)
  return party ? seeOther(new URL(party.url).href) : toPage(partyId)
}
