import { MINUTE } from '@/lib/formats/time'
import { fetchSessionId } from '../provider/call-provider'
import type { FetchOptions, Wallet } from '../wallet'
import { WalletError } from '../wallet-error'
import { callRelay } from './call-relay'
import { hasRelayConsent, keepRelayConsent } from './consents'
import { type Blocked, tryDirectly } from './try-directly'

export type RelayDecision = 'no' | 'for_now' | 'always'

/** `mayHaveArrived`: the host may have got the request, whatever the person decides. */
export type AskRelay = (host: string, mayHaveArrived: boolean) => Promise<RelayDecision>

/** The refusal of a repeat may only mean that the first was accepted, so it counts as no answer. */
export class RepeatRefused extends TypeError {}

/** Long enough for one flow and another try. */
export const FOR_NOW_MINUTES = 10

/** The wallet calls directly. Where the browser blocks that, it asks whether the provider may make the call. */
export function withRelay(wallet: Wallet, ask: AskRelay): Wallet {
  const { hasRelay, provider, trust, redirectUri, issuers } = wallet.settings
  if (!hasRelay) return wallet
  // These allow the browser's calls, so a failure there is never for the relay to mend.
  const ownOrigins = [provider, trust, redirectUri, ...issuers].map((url) => new URL(url).origin)
  const agreedUntil = new Map<string, number>()
  const questions = new Map<string, Promise<void>>()

  const isAgreed = async (host: string): Promise<boolean> =>
    (agreedUntil.get(host) ?? 0) > wallet.now().getTime() || hasRelayConsent(wallet, host)

  async function seekAgreement(host: string, { error, mayHaveArrived }: Blocked): Promise<void> {
    // With the provider out of reach too, it is the connection that has failed.
    await fetchSessionId(wallet).catch(() => Promise.reject(error))
    const decision = await ask(host, mayHaveArrived)
    if (decision === 'no') throw new WalletError('relay_declined', `${host} cannot be called from this browser.`)
    if (decision === 'always') return keepRelayConsent(wallet, host)
    agreedUntil.set(host, wallet.now().getTime() + FOR_NOW_MINUTES * MINUTE * 1000)
  }

  /** Calls that fail side by side share one question. */
  async function agreement(host: string, blocked: Blocked): Promise<void> {
    if (await isAgreed(host)) return
    const question = questions.get(host) ?? seekAgreement(host, blocked).finally(() => questions.delete(host))
    questions.set(host, question)
    return question
  }

  async function fetch(url: string, init: FetchOptions): Promise<Response> {
    const { origin, host } = new URL(url)
    if (ownOrigins.includes(origin)) return wallet.fetch(url, init)
    // No direct try first: it could use up a link or a code whose answer the browser then hides.
    if (await isAgreed(host)) return callRelay(wallet, url, init)

    const direct = await tryDirectly(wallet, url, init)
    if (direct instanceof Response) return direct
    if (init.isUnattended) throw direct.error
    await agreement(host, direct)
    const relayed = await callRelay(wallet, url, init)
    if (direct.mayHaveArrived && !relayed.ok) throw new RepeatRefused(`${host} refused a repeat of the request.`)
    return relayed
  }

  return { ...wallet, fetch }
}
