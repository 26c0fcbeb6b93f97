import type { RequestState } from '@/lib/protocol/verifier-api/requests'
import type { BrowserSession } from './browser-session'
import { findCustomer, lockWithPseudonym, noteAge, openByName, openUnderPseudonym } from './customers'
import { type Outcome, personIn } from './outcome'
import { invalidatePseudonym } from './verifier-client'

/** Does to the customers what a verified check was for. Returns the id of the account that it opens, if any. */
export async function accountFor(
  { check, customerId }: BrowserSession,
  state: RequestState,
  { over18 }: Outcome,
): Promise<string | undefined> {
  if (state.status !== 'verified') return undefined
  const person = personIn(check, state)
  if (check === 'identity') return person && openByName(person)

  const pseudonymId = state.pseudonym?.id
  if (!pseudonymId) return undefined
  if (check === 'pseudonym' || check === 'pseudonym_age') return openUnderPseudonym(pseudonymId, over18)
  if (check === 'lock') {
    if (customerId && person && (await lockWithPseudonym(customerId, person, pseudonymId))) return customerId
    return invalidatePseudonym(pseudonymId)
  }
  if (check === 'add_age') await noteAge(pseudonymId, over18)
  return (await findCustomer({ pseudonymId }))?.id
}
