import { expect, test } from 'vitest'
import { normaliseRecoveryCode } from './recovery-codes'

test.each([
  ['as printed', 'ab01-cd23-ef45-gh61'],
  ['in capitals', 'AB01-CD23-EF45-GH61'],
  ['with spaces and a line break', ' ab01 cd23\tef45 gh61\n'],
  ['with letters misread for 0 and 1', 'abOl-cd23-ef45-gh6I'],
])('a code typed %s is the same code', (_, typed) => {
  expect(normaliseRecoveryCode(typed)).toBe('ab01cd23ef45gh61')
})

test('no two characters of the alphabet become one', () => {
  expect(normaliseRecoveryCode('0123456789abcdefghjkmnpqrstvwxyz')).toBe('0123456789abcdefghjkmnpqrstvwxyz')
})
