import { expect, test } from 'vitest'
import { localised } from './localised'

test("prefers the reader's language, in any region", () => {
  expect(localised({ en: 'Name', 'de-AT': 'Familienname' }, 'de')).toBe('Familienname')
})

test('falls back to untagged text, then English, then whatever there is', () => {
  expect(localised({ fr: 'Nom', en: 'Name', '': 'N' }, 'it')).toBe('N')
  expect(localised({ fr: 'Nom', 'en-US': 'Name' }, 'it')).toBe('Name')
  expect(localised({ fr: 'Nom' }, 'it')).toBe('Nom')
  expect(localised(undefined, 'it')).toBe('')
})
