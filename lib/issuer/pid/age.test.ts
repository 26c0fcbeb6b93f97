import { expect, test } from 'vitest'
import { hasReachedAge } from './age'

test.each([
  ['a known birthday', '2008-06-15', 18, '2026-06-15'],
  ['New Year', '2009-01-01', 18, '2027-01-01'],
  ['29 February, in a common year', '2008-02-29', 18, '2026-03-01'],
  ['29 February, in a leap year', '2008-02-29', 16, '2024-02-29'],
  ['an unknown day', '2008-06-00', 18, '2026-06-30'],
  ['an unknown day of December', '2008-12-00', 18, '2026-12-31'],
  ['an unknown day of February, in a leap year', '2008-02-00', 16, '2024-02-29'],
  ['an unknown day of February that may have been the 29th', '2008-02-00', 18, '2026-03-01'],
  ['an unknown day of a February of 28 days', '2010-02-00', 18, '2028-02-28'],
  ['an unknown month', '2008-00-15', 18, '2026-12-15'],
  ['an unknown month and day', '1975-00-00', 65, '2040-12-31'],
])('with %s, someone born %s is %i from midnight UTC on %s', (_name, birthDate, years, day) => {
  const midnight = new Date(day)
  expect(hasReachedAge(birthDate, years, new Date(midnight.getTime() - 1))).toBe(false)
  expect(hasReachedAge(birthDate, years, midnight)).toBe(true)
})
