import { z } from 'zod'
import type { Action } from '@/lib/accounts/actions/action'
import { validate } from '@/lib/platform/http/read-body'
import { erasureAnswerSchema } from '@/lib/protocol/verifier-api/erasures'
import { newWebhookSchema } from '@/lib/protocol/verifier-api/webhooks'
import { partyAction } from '../console/party-action'
import { answerErasure } from '../erasure/erasures'
import { deleteRequest } from '../requests/delete-request'
import { sendAgain, sendPing } from '../webhooks/deliveries'
import { addWebhook, deleteWebhook } from '../webhooks/webhooks'
import { startTrial, watchTrial } from './playground/trial'
import { orProblem } from './problem'

const byId = z.object({ id: z.string() })

export const workbenchActions: Record<string, Action> = {
  'try-request': partyAction(z.object({ request: z.unknown() }), ({ party, now }, { request }) =>
    orProblem(() => startTrial(party, request, now)),
  ),
  'watch-request': partyAction(
    z.object({ ticket: z.string(), response_code: z.string().optional() }),
    ({ party, now }, { ticket, response_code }) => watchTrial(party, ticket, response_code, now),
  ),
  'delete-request': partyAction(byId, ({ party, now }, { id }) => deleteRequest(party.id, id, now)),

  // A webhook is sent every result, so adding one is as grave as making a key.
  'add-webhook': partyAction(
    z.object({ url: z.string() }),
    ({ party }, input) => orProblem(() => addWebhook(party.id, validate(newWebhookSchema, input).url)),
    { fresh: true },
  ),
  'delete-webhook': partyAction(byId, ({ party }, { id }) => deleteWebhook(party.id, id)),
  'ping-webhook': partyAction(byId, async ({ party, now }, { id }) => ({
    id: (await sendPing(party.id, id, now)).id,
  })),
  'resend-delivery': partyAction(byId, ({ party, now }, { id }) => sendAgain(party.id, id, now)),

  'answer-erasure': partyAction(byId.extend(erasureAnswerSchema.shape), async ({ party, now }, { id, outcome }) => {
    await answerErasure(party.id, id, outcome, now)
  }),
}
