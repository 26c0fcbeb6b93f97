import { z } from 'zod'
import { notFound } from '@/lib/accounts/access'
import { type Action, parseInput, type SessionContext, sessionAction } from '@/lib/accounts/actions/action'
import type { PartyRecord } from '../relying-parties/party-record'
import { findOwnParty } from './own-party'

export type PartyContext = SessionContext & { party: PartyRecord }

/** An action on the visitor's own party, which the input's `party` names. `schema` is for the rest of the input. */
export function partyAction<I>(
  schema: z.ZodType<I>,
  run: (context: PartyContext, input: I) => Promise<unknown>,
  { fresh }: { fresh?: true } = {},
): Action {
  return sessionAction({ access: 'person', fresh }, z.looseObject({ party: z.string() }), async (context, input) => {
    const party = await findOwnParty(context.visitor, input.party)
    if (!party) throw notFound('Relying Party')
    return run({ ...context, party }, parseInput(schema, input))
  })
}
