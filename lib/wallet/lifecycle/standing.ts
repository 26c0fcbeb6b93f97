import { z } from 'zod'
import { REVOCATION_REASONS } from '@/lib/protocol/wallet-backend/revocation-reason'
import { type Card, cardState, cards } from '../cards/card'
import { type Instance, instances, loadInstance } from '../provider/instance'
import { collection } from '../vault/vault'
import type { Wallet } from '../wallet'
import { canHappen, nextState, type WalletEvent, type WalletState } from './state-machine'

const revocationSchema = z.object({
  id: z.literal('revocation'),
  learntAt: z.iso.datetime(),
  /** `purged`: the provider knows the wallet no more. `unknown`: it could not be asked. */
  reason: z.enum([...REVOCATION_REASONS, 'purged', 'unknown']),
})

export type Revocation = z.infer<typeof revocationSchema>

export const revocations = collection('revocation', revocationSchema)

export type Standing = {
  state: WalletState
  /** What must be done before the wallet can be used again. */
  task?: 'finish_deletion' | 'set_pin'
  /** Why it is back in the state Installed. */
  revocation?: Revocation
}

// No PID is suspended or issued ahead of time here. Another issuer's that is has not ended either.
const ENDINGS = { issued: [], valid: [], suspended: [], expired: ['pid_expired'], revoked: ['pid_revoked'] } as const

/** What must have happened for the vault to hold this. The state is never stored, so it cannot disagree with the vault. */
function historyOf(instance: Instance | undefined, held: Card[], now: Date): WalletEvent[] {
  if (!instance) return []
  const states = held.filter(({ isPid }) => isPid).map((card) => cardState(card, now))
  const best = states.includes('valid') ? 'valid' : states[0]
  const pidEvents: WalletEvent[] = best ? ['pid_issued', ...ENDINGS[best]] : []
  return ['activated', ...pidEvents, ...(instance.isDeleting ? (['pid_deleted'] as const) : [])]
}

export async function walletStanding({ vault, now }: Wallet): Promise<Standing> {
  const [instance, held, revocation] = await Promise.all([
    instances.get(vault, 'instance'),
    cards.list(vault),
    revocations.get(vault, 'revocation'),
  ])
  const state = historyOf(instance, held, now()).reduce(nextState, 'installed')
  if (!instance) return { state, revocation }
  if (instance.isDeleting) return { state, task: 'finish_deletion' }
  return instance.pinSalt ? { state } : { state, task: 'set_pin' }
}

/** Before any word to an issuer, a verifier or the registry: an Installed wallet talks to its provider only. */
export async function requireActivated(wallet: Wallet): Promise<void> {
  await loadInstance(wallet)
}

/** For the flows that a person starts, and that only some states permit. */
export async function allows(wallet: Wallet, event: WalletEvent): Promise<boolean> {
  return canHappen((await walletStanding(wallet)).state, event)
}
