import { expect, it } from 'vitest'
import { isTrivialPin, isWellFormedPin } from './pin-rules'

it.each(['482916', '007391', '135792'])('allows %s', (pin) => {
  expect([isWellFormedPin(pin), isTrivialPin(pin)]).toEqual([true, false])
})

it.each(['', '48291', '4829160', '48291a', '482916\n', ' 48291', '٤٨٢٩١٦'])('takes %j for no PIN', (pin) => {
  expect(isWellFormedPin(pin)).toBe(false)
})

it.each(['000000', '121212', '111222', '123456', '654321', '890123', '482482', '112233', '159753'])(
  'finds %s trivial',
  (pin) => expect(isTrivialPin(pin)).toBe(true),
)
