import { expect, test } from 'vitest'
import { satisfiesLock } from './dependencies.mjs'

const lock = { '': { version: '0.1.0' }, a: { version: '1.0.0' }, native: { version: '2.0.0', optional: true } }

test.each([
  ['an optional package is missing', { a: { version: '1.0.0' } }, true],
  ['there is a package too many', { a: { version: '1.0.0' }, b: { version: '1.0.0' } }, true],
  ['a required package is missing', { native: { version: '2.0.0' } }, false],
  ['a version differs', { a: { version: '1.0.1' } }, false],
  ['the version of an optional package differs', { a: { version: '1.0.0' }, native: { version: '1.0.0' } }, false],
])('whether the lock is satisfied when %s', (_, installed, satisfied) => {
  expect(satisfiesLock(lock, installed)).toBe(satisfied)
})
