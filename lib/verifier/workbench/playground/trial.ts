import { z } from 'zod'
import { sealer } from '@/lib/platform/keys/sealed'
import type { CreatedRequest, RequestState } from '@/lib/protocol/verifier-api/requests'
import { DATA_KEY } from '../../keys'
import { requireApproved } from '../../relying-parties/authenticate'
import type { RelyingParty } from '../../relying-parties/relying-party'
import { createRequest } from '../../requests/create-request'
import { noSuchRequest, readRequest } from '../../requests/read-request'
import { findLogEntry, type LogEntry } from '../log/request-log'
import { orProblem, type Problem } from '../problem'

/** Names a request that the playground made. Without one a console session reads no result, so no customer's. */
const tickets = sealer(DATA_KEY, 'playground ticket', z.uuid())

export type Trial = { created: CreatedRequest; ticket: string }

/** `result` is what the API would answer now; it is absent once that is deleted, or with a `problem`. */
export type Progress = Pick<LogEntry, 'status' | 'steps'> & {
  result?: RequestState
  problem?: Problem
}

export async function startTrial(party: RelyingParty, request: unknown, now: Date): Promise<Trial> {
  const created = await createRequest(party, request, now)
  return { created, ticket: await tickets.seal(created.id, party.id) }
}

export async function watchTrial(
  party: RelyingParty,
  ticket: string,
  responseCode: string | undefined,
  now: Date,
): Promise<Progress> {
  const id = await tickets.open(ticket, party.id)
  if (!id) throw noSuchRequest()
  const read = await orProblem(async () => {
    requireApproved(party)
    return { result: await readRequest(party.id, id, responseCode, now) }
  })
  // Second, so that the steps are never behind the result.
  const entry = await findLogEntry(party.id, id, now)
  if (!entry) throw noSuchRequest()
  const { status, steps, keptUntil } = entry
  return { status, steps, ...(keptUntil && read) }
}
