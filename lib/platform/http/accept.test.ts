import { expect, it } from 'vitest'
import { preferredType } from './accept'

it.each([
  [undefined, 'a/jwt'],
  ['*/*', 'a/jwt'],
  ['text/html', 'a/jwt'],
  ['A/CWT', 'a/cwt'],
  ['a/cwt, a/jwt', 'a/cwt'],
  ['a/jwt;q=0.5, a/cwt ; q=0.9', 'a/cwt'],
  ['a/cwt;q=0', 'a/jwt'],
  ['a/cwt;q=high,;;', 'a/jwt'],
])('answers Accept: %s with %s', (accept, type) => {
  const request = new Request('https://id.example', { headers: accept ? { accept } : {} })
  expect(preferredType(request, ['a/jwt', 'a/cwt'])).toBe(type)
})
