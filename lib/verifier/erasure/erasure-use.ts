import { registeredFor } from '@/lib/protocol/registration/registered-claims'
import type { IntendedUse, RelyingParty } from '../relying-parties/relying-party'
import { identificationQueries } from './identifying-claims'

/** No use of a party's own can have a colon in its id. */
export const ERASURE_USE = 'tessera:erasure'

/** Every hosted party has this use beside its own. It allows no claim that they do not, and the API cannot name it. */
function erasureUseOf(party: RelyingParty): IntendedUse {
  return {
    id: ERASURE_USE,
    purpose: 'To find your data and erase it, as you asked.',
    credentials: [...identificationQueries(party).values()].flatMap(registeredFor),
  }
}

export const withErasureUse = (party: RelyingParty): RelyingParty => ({
  ...party,
  intendedUses: [...party.intendedUses, erasureUseOf(party)],
})
