import { WalletError } from '../wallet-error'

export const PIN_LENGTH = 6

const RUNS = ['0123456789012345', '9876543210987654']

/** Frequent choices that follow no rule below: shapes on the keypad, and counting in pairs or steps. */
const POPULAR = new Set([
  '112233',
  '332211',
  '123321',
  '147258',
  '258369',
  '159753',
  '159357',
  '147852',
  '789456',
  '123654',
  '102030',
  '246810',
  '135790',
])

export const isWellFormedPin = (pin: string): boolean => new RegExp(`^[0-9]{${PIN_LENGTH}}$`).test(pin)

/** With three guesses, a thief tries these first. */
export function isTrivialPin(pin: string): boolean {
  const hasFewDigits = new Set(pin).size <= 2
  const repeats = pin.slice(0, PIN_LENGTH / 2) === pin.slice(PIN_LENGTH / 2)
  return hasFewDigits || repeats || RUNS.some((run) => run.includes(pin)) || POPULAR.has(pin)
}

export function checkNewPin(pin: string): void {
  if (!isWellFormedPin(pin) || isTrivialPin(pin)) throw new WalletError('weak_pin')
}
