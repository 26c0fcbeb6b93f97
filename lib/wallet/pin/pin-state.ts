import { z } from 'zod'
import { PIN_TRIES } from '@/lib/protocol/wallet-backend/pin-tries'
import { type Change, collection } from '../vault/vault'
import type { Wallet } from '../wallet'

const pinStateSchema = z.object({
  id: z.literal('pin'),
  triesLeft: z.int(),
  /** Kept in the vault, since issuance leaves the page for the issuer's and comes back. */
  session: z.object({ id: z.string(), expiresAt: z.number() }).optional(),
})

export type PinState = z.infer<typeof pinStateSchema>

const pinStates = collection('pin', pinStateSchema)

export const loadPinState = async ({ vault }: Wallet): Promise<PinState> =>
  (await pinStates.get(vault, 'pin')) ?? { id: 'pin', triesLeft: PIN_TRIES }

export const pinWasRight = (session: { wallet_backend_session_id: string; expires_in: number }, now: Date): Change =>
  pinStates.put({
    id: 'pin',
    triesLeft: PIN_TRIES,
    session: { id: session.wallet_backend_session_id, expiresAt: now.getTime() + session.expires_in * 1000 },
  })

export const pinWasWrong = (triesLeft: number): Change => pinStates.put({ id: 'pin', triesLeft })
