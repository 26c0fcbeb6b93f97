import { sha256Base64Url } from '@/lib/formats/bytes'
import { database, sql } from '@/lib/platform/database/client'
import { isId } from '@/lib/platform/database/is-id'
import { HttpError, refusal, refuseFields } from '@/lib/platform/http/http-error'
import type { RequestState } from '@/lib/protocol/verifier-api/requests'
import { insertPseudonym } from '../pseudonyms/stored-pseudonym'
import { changeRequests } from './change-requests'
import { type RequestRow, results, stateOf } from './result'
import { keptFrom } from './retention'
import { noteStep, withStep } from './steps'

export const noSuchRequest = (): HttpError =>
  new HttpError(404, 'not_found', 'There is no such request, or its result has been deleted.')

type Found = RequestRow & { responseCodeDigest: string | null; settled: boolean }

export async function findRequest(partyId: string, id: string, now: Date): Promise<Found> {
  const row =
    isId(id) &&
    (await database('verifier').verifierRequest.findUnique({
      where: { id, relyingPartyId: partyId, keptUntil: { gt: now } },
      omit: { asked: true, steps: true, sealedQuestion: true },
    }))
  if (!row) throw noSuchRequest()
  return row
}

/** With a response code, this redeems it. The same code may be brought again, as after a reload. */
export async function readRequest(
  partyId: string,
  id: string,
  responseCode: string | undefined,
  now: Date,
): Promise<RequestState> {
  const row = await findRequest(partyId, id, now)
  if (responseCode === undefined) return stateOf(row, now)

  if (sha256Base64Url(responseCode) !== row.responseCodeDigest) {
    await noteStep(id, { step: 'code_refused', code: 'invalid_response_code' }, now)
    const message = "it does not belong to this request; use the id from the same visitor's session"
    throw refuseFields([{ field: 'response_code', message }], refusal(400, 'invalid_response_code'))
  }
  if (row.settled) return stateOf(row, now)

  const result = row.sealedResult ? await results.open(row.sealedResult, id) : undefined
  await changeRequests(
    sql`status = replace(status, 'answered', 'verified'), settled = true,
      kept_until = ${keptFrom(now).toISOString()}::timestamptz, ${withStep({ step: 'code_redeemed' }, now)}`,
    sql`id = ${id}::uuid AND expires_at > ${now.toISOString()}::timestamptz`,
    result?.registered && insertPseudonym(result.registered),
  )
  return stateOf(await findRequest(partyId, id, now), now)
}
