export type Route =
  | { name: 'home' | 'setup' | 'erase' | 'catalogue' | 'activity' | 'scan' | 'settings' }
  | { name: 'card' | 'refill' | 'add' | 'entry'; id: string }
  /** An offer or a request. */
  | { name: 'link'; link: string }
  /** The return from an issuer. */
  | { name: 'callback'; query: string }

export const HOME: Route = { name: 'home' }
export const WALLET_PATH = '/wallet'
export const CALLBACK_PATH = '/wallet/callback'
