import { withProviderClock } from './provider-clock'
import type { WalletSettings } from './settings'
import type { Vault } from './vault/vault'

/** `isUnattended` marks a call that the person did not start, and must not be asked about. */
export type FetchOptions = RequestInit & { isUnattended?: boolean }

/** What a flow needs of the world. Fetch and clock are passed in, so that flows run in Node as they do in a browser. */
export type Environment = {
  settings: WalletSettings
  fetch(url: string, init: FetchOptions): Promise<Response>
  now(): Date
}

/** An unlocked wallet. */
export type Wallet = Environment & {
  vault: Vault
  /** Has the person pass the unlock method again, before a step that an unlocked phone alone must not allow. */
  confirmHolder(passphrase?: string): Promise<void>
}

export const environment = (settings: WalletSettings): Environment =>
  withProviderClock({
    settings,
    fetch: (url, init) => fetch(url, init),
    now: () => new Date(),
  })

export const unattended = <T extends Environment>(env: T): T => ({
  ...env,
  fetch: (url: string, init: FetchOptions) => env.fetch(url, { ...init, isUnattended: true }),
})
