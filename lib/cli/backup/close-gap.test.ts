import { expect, it } from 'vitest'
import { unusedNumber } from './close-gap'

it('gives a higher number with each second', () => {
  expect(unusedNumber(new Date('2025-01-02T00:00:00Z'))).toBe(86_400)
  expect(unusedNumber(new Date('2025-01-02T00:00:01Z'))).toBe(86_401)
})

it.for(['1970-01-01', '2100-01-01'])('refuses a clock that says %s', (day) => {
  expect(() => unusedNumber(new Date(day))).toThrow("This machine's clock")
})
