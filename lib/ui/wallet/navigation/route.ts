export type Route =
  | { name: 'home' | 'setup' | 'catalogue' | 'activity' | 'scan' | 'settings' }
  | { name: 'changePin' | 'deleteId' | 'forgotPin' | 'remove' | 'erase' }
  /** What follows a confirmed deletion: finishing it, the new PIN, and the offer to add the ID again. */
  | { name: 'afterDeletion' }
  /** The wallet is gone from this device. */
  | { name: 'removed'; providerKnows: boolean }
  | { name: 'card' | 'refill' | 'add' | 'entry'; id: string }
  | { name: 'suspend' | 'resume' | 'update' | 'deleteCard'; id: string }
  | { name: 'pseudonyms' }
  | { name: 'pseudonym' | 'deletePseudonym'; id: string }
  | { name: 'holders' | 'export' | 'import' }
  /** About the Relying Party of the log entry with this id. */
  | { name: 'erasure' | 'report'; id: string }
  /** The return from an erasure endpoint. */
  | { name: 'erasureAnswer'; query: string }
  /** An offer or a request. */
  | { name: 'link'; link: string }
  /** The return from an issuer. */
  | { name: 'callback'; query: string; afterRequest?: boolean }

export const HOME: Route = { name: 'home' }
export const WALLET_PATH = '/wallet'
export const CALLBACK_PATH = '/wallet/callback'

export const callbackRoute = (query: string): Route => ({
  name: /[?&]erasure=/.test(query) ? 'erasureAnswer' : 'callback',
  query,
})
