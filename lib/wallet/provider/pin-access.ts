import { z } from 'zod'
import type { Signer } from '@/lib/formats/signer'
import { type Call, pinSessionSchema, SESSION_EXPIRED } from '@/lib/protocol/wallet-backend/calls'
import { parseAnswer } from '../http'
import { derivePinKey } from '../pin/derive-pin-key'
import type { AskPin } from '../pin/pin-prompt'
import { isWellFormedPin } from '../pin/pin-rules'
import { loadPinState, pinWasRight, pinWasWrong } from '../pin/pin-state'
import type { Wallet } from '../wallet'
import { WalletError } from '../wallet-error'
import { callProvider, callWithFreshSession, deviceCredentials, fetchSessionId } from './call-provider'
import { loadPinSalt } from './instance'

/** The request is built only once the PIN is there, since proofs in it age while the person types. */
export type PinCall = <R, A>(call: Call<R, A>, buildRequest: () => R | Promise<R>) => Promise<A>

/** One flow's way to the signer. It asks for the PIN at most once, unless that was wrong. */
export type PinAccess = {
  /** Proves the PIN in this very call, as presenting demands. */
  withPin: PinCall
  /** Uses the session of a recent PIN where there is one. */
  withSession: PinCall
}

const pinRefusalSchema = z.object({ tries_left: z.int().min(0) })

export function pinAccess(wallet: Wallet, askPin: AskPin): PinAccess {
  let pinKey: Signer | undefined

  async function enterPin(wasWrong: boolean): Promise<Signer> {
    const pinSalt = await loadPinSalt(wallet)
    const { triesLeft } = await loadPinState(wallet)
    if (triesLeft === 0) throw new WalletError('pin_locked')
    const pin = await askPin({ triesLeft, wasWrong })
    // What cannot be the PIN costs no try.
    if (!isWellFormedPin(pin)) return enterPin(true)
    return derivePinKey(pinSalt, pin)
  }

  const withPin: PinCall = async (call, buildRequest) => {
    for (let wasWrong = false; ; wasWrong = true) {
      const prefetched = fetchSessionId(wallet).catch(() => undefined)
      pinKey ??= await enterPin(wasWrong)
      const sessionId = (await prefetched) ?? (await fetchSessionId(wallet))
      const credentials = { ...(await deviceCredentials(wallet)), pinKey, sessionId }
      const answer = await callWithFreshSession(wallet, call, await buildRequest(), credentials)

      if (answer.error?.error !== 'wrong_pin' && answer.error?.error !== 'pin_locked') {
        await wallet.vault.write(pinWasRight(answer.json(pinSessionSchema), wallet.now()))
        return answer.json(call.response)
      }
      pinKey = undefined
      await wallet.vault.write(pinWasWrong(parseAnswer('provider', pinRefusalSchema, answer.error).tries_left))
    }
  }

  const withSession: PinCall = async (call, buildRequest) => {
    const { session } = await loadPinState(wallet)
    if (session && session.expiresAt > wallet.now().getTime()) {
      const credentials = { ...(await deviceCredentials(wallet)), sessionId: session.id }
      const answer = await callProvider(wallet, call, await buildRequest(), credentials)
      if (answer.status !== SESSION_EXPIRED) return answer.json(call.response)
    }
    return withPin(call, buildRequest)
  }

  return { withPin, withSession }
}

/** For work in the background, which gives up rather than prompt. */
export const sessionOnly = (wallet: Wallet): PinAccess =>
  pinAccess(wallet, () => Promise.reject(new WalletError('cancelled')))
