import { readJson } from '@/lib/platform/http/read-body'
import { erasureAnswerSchema } from '@/lib/protocol/verifier-api/erasures'
import { authenticate } from '../relying-parties/authenticate'
import { answerErasure, listErasures, requireErasure } from './erasures'

export async function getErasures(http: Request): Promise<Response> {
  return Response.json({ erasures: await listErasures((await authenticate(http)).id) })
}

export async function getErasure(http: Request, id: string): Promise<Response> {
  return Response.json(await requireErasure((await authenticate(http)).id, id))
}

export async function postOutcome(http: Request, id: string): Promise<Response> {
  const party = await authenticate(http)
  const { outcome } = await readJson(http, erasureAnswerSchema)
  return Response.json(await answerErasure(party.id, id, outcome, new Date()))
}
