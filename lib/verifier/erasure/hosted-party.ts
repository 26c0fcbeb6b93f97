import { isId } from '@/lib/platform/database/is-id'
import { HttpError, temporarilyUnavailable } from '@/lib/platform/http/http-error'
import { findRelyingParty, type RelyingParty } from '../relying-parties/relying-party'

/** To the public, one that was never approved does not exist. */
export async function findHostedParty(id: string): Promise<RelyingParty | undefined> {
  const party = isId(id) ? await findRelyingParty(id) : undefined
  return party?.state === 'approved' || party?.state === 'suspended' ? party : undefined
}

export async function requireServingParty(id: string): Promise<RelyingParty> {
  const party = await findHostedParty(id)
  if (!party) throw new HttpError(404, 'not_found', 'There is no such Relying Party.')
  if (party.state !== 'approved') throw temporarilyUnavailable('This Relying Party is suspended. Contact it directly.')
  return party
}
