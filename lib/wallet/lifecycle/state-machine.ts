/** The life of a Wallet Instance, as the IT-Wallet specification draws it. */
export const WALLET_STATES = ['installed', 'operational', 'valid', 'uninstalled'] as const

export const WALLET_EVENTS = [
  'activated',
  'pid_issued',
  'pid_expired',
  'pid_revoked',
  'pid_deleted',
  'revoked',
  'uninstalled',
] as const

export type WalletState = (typeof WALLET_STATES)[number]
export type WalletEvent = (typeof WALLET_EVENTS)[number]

const TRANSITIONS: Record<WalletState, Partial<Record<WalletEvent, WalletState>>> = {
  installed: { activated: 'operational', uninstalled: 'uninstalled' },
  // An expired or revoked PID can still be deleted, and so can a forgotten PIN with no PID behind it.
  operational: { pid_issued: 'valid', pid_deleted: 'operational', revoked: 'installed', uninstalled: 'uninstalled' },
  valid: {
    pid_issued: 'valid',
    pid_expired: 'operational',
    pid_revoked: 'operational',
    pid_deleted: 'operational',
    revoked: 'installed',
    uninstalled: 'uninstalled',
  },
  uninstalled: {},
}

export const canHappen = (state: WalletState, event: WalletEvent): boolean => event in TRANSITIONS[state]

export function nextState(state: WalletState, event: WalletEvent): WalletState {
  const next = TRANSITIONS[state][event]
  if (!next) throw new Error(`A wallet that is ${state} cannot be ${event}.`)
  return next
}
