import type { Ceremony } from '@/lib/protocol/pseudonym/ceremony'
import type { LogEntry } from '../log/log'
import type { VerifierView } from '../presentation/verifier-view'
import type { Wallet } from '../wallet'
import { WalletError } from '../wallet-error'
import { type Pseudonym, pseudonymsIn, type Scope } from './pseudonym'

/** A ceremony that this Relying Party may ask for. */
export type OpenCeremony = Ceremony &
  Scope & {
    /** To sign in, those to choose from; to register, those that exist here already. Most recently used first. */
    held: Pseudonym[]
  }

export const entryTypeOf = ({ action }: Ceremony): LogEntry['type'] =>
  action === 'register' ? 'pseudonym_registration' : 'pseudonym_sign_in'

const refuse = (detail: string): WalletError => new WalletError('foreign_pseudonym', detail, { party: 'verifier' })

/**
 * The identifier keeps apart parties on one host, and a domain's next owner from its last. The domain keeps apart
 * parties to which two authorities gave one identifier. The authority is left out, so that a party can change it.
 */
function scopeOf({ rpId }: Ceremony, { domains, identifier }: VerifierView): Scope {
  if (!domains.includes(rpId) || rpId.includes('*'))
    throw refuse('The RP ID is not a domain in the access certificate.')
  if (!identifier) throw refuse('The access certificate has no organizationIdentifier.')
  return { rpId, partyId: identifier }
}

/** `verifier` must be as certified, not as tidied for the screen, which could make two identifiers one. */
export async function openCeremony(wallet: Wallet, ceremony: Ceremony, verifier: VerifierView): Promise<OpenCeremony> {
  const scope = scopeOf(ceremony, verifier)
  const allowed = ceremony.action === 'sign_in' ? ceremony.allowed : []
  const held = (await pseudonymsIn(wallet, scope)).filter(
    ({ state, credentialId }) => state !== 'deleting' && (allowed.length === 0 || allowed.includes(credentialId)),
  )
  return { ...ceremony, ...scope, held }
}
