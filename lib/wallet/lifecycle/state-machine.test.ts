import { expect, test } from 'vitest'
import { nextState, WALLET_EVENTS, WALLET_STATES } from './state-machine'

const ALLOWED = [
  ['installed', 'activated', 'operational'],
  ['installed', 'uninstalled', 'uninstalled'],
  ['operational', 'pid_issued', 'valid'],
  ['operational', 'pid_deleted', 'operational'],
  ['operational', 'revoked', 'installed'],
  ['operational', 'uninstalled', 'uninstalled'],
  ['valid', 'pid_issued', 'valid'],
  ['valid', 'pid_expired', 'operational'],
  ['valid', 'pid_revoked', 'operational'],
  ['valid', 'pid_deleted', 'operational'],
  ['valid', 'revoked', 'installed'],
  ['valid', 'uninstalled', 'uninstalled'],
]

const OTHERS = WALLET_STATES.flatMap((state) => WALLET_EVENTS.map((event) => [state, event])).filter(
  ([state, event]) => !ALLOWED.some(([from, on]) => from === state && on === event),
)

test.each(ALLOWED)('%s, on %s, becomes %s', (state, event, next) => {
  expect(nextState(state, event)).toBe(next)
})

test.each(OTHERS)('%s refuses %s', (state, event) => {
  expect(() => nextState(state, event)).toThrow(`A wallet that is ${state} cannot be ${event}.`)
})
