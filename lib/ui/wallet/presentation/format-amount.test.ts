import { expect, test } from 'vitest'
import { formatAmount } from './format-amount'

test.each([
  ['12.5', 'EUR', 'EUR 12.50'],
  ['0.0049', 'USD', 'USD 0.0049'],
  ['100.5', 'JPY', 'JPY 100.5'],
  ['999999999999.9997', 'XYZ', 'XYZ 999,999,999,999.9997'],
])('%s %s keeps every digit', (amount, currency, shown) => {
  expect(formatAmount({ amount, currency }, 'en').replace('\u00a0', ' ')).toBe(shown)
})
