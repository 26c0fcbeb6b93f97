import fc from 'fast-check'
import { expect, it } from 'vitest'
import { parseJsonPath, printJsonPath } from './json-path'

it.each([
  ['$.address.locality', ['address', 'locality']],
  ['$.age_equal_or_over.18', ['age_equal_or_over', '18']],
  ["$['org.iso.18013.5.1']['family_name']", ['org.iso.18013.5.1', 'family_name']],
  ['$["a.b"].c', ['a.b', 'c']],
  ["$.['a'][ 'b' ]", ['a', 'b']],
  ['$.nationalities[*]', ['nationalities', null]],
  ['$.degrees[0].größe', ['degrees', 0, 'größe']],
])('reads %s', (text, path) => {
  expect(parseJsonPath(text)).toEqual(path)
})

it.each([
  '',
  '$',
  'name',
  'x.name',
  '$.*',
  '$[*]',
  '$[0]',
  '$..name',
  '$.a.*',
  '$.a[0:2]',
  '$.a[-1]',
  "$['a','b']",
  '$.a[?(@.b)]',
  '$.a b',
  '$.a.',
])('does not guess what "%s" selects', (text) => {
  expect(parseJsonPath(text)).toBeUndefined()
})

it('reads every path that it prints', () => {
  const name = fc.oneof(fc.string(), fc.constantFrom("it's", 'a\\', "']['", '*', '18', '\n'))
  const steps = fc.array(fc.oneof(name, fc.nat(9999), fc.constant(null)))
  fc.assert(
    fc.property(name, steps, fc.constantFrom('dots', 'brackets'), (first, rest, style) => {
      expect(parseJsonPath(printJsonPath([first, ...rest], style))).toEqual([first, ...rest])
    }),
  )
})
