import { expect, it } from 'vitest'
import { hasVectors, readVector } from '@/lib/formats/testing/vectors'
import { selectClaims } from './claims-path'
import { pickClaims } from './pick-claims'

const claims = { name: 'A', none: null, list: [{ a: 1, b: 2 }, { b: 3 }, { a: 4 }], mixed: [{ a: 1 }, 2], empty: [] }

it('gives the concrete path of each value', () => {
  expect(selectClaims(claims, ['list', null, 'a'])).toEqual([
    { path: ['list', 0, 'a'], value: 1 },
    { path: ['list', 2, 'a'], value: 4 },
  ])
})

it('selects a null value', () => expect(selectClaims(claims, ['none'])).toHaveLength(1))

it.each([
  [['missing']],
  [['constructor']],
  [['name', 0]],
  [['list', 'length']],
  [['list', 3]],
  [['empty', null]],
  [['mixed', null, 'a']],
  [[null]],
  [[]],
])('selects nothing for %j', (path) => expect(selectClaims(claims, path)).toEqual([]))

it('picks the selected values in their nesting', () => {
  const picked = pickClaims(claims, [['list', null, 'a'], ['list', 0, 'b'], ['mixed'], ['empty'], ['missing']])
  expect(picked).toEqual({ list: [{ a: 1, b: 2 }, { a: 4 }], mixed: claims.mixed, empty: [] })
})

it.skipIf(!hasVectors)('selects what the examples of OpenID4VP select', () => {
  const { credential, cases } = readVector('openid4vp/claims-path.json')
  for (const { path, selected } of cases)
    expect(selectClaims(credential, path).map(({ value }) => value)).toEqual(selected)
})
