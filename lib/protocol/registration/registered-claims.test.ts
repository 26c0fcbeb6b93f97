import { expect, it } from 'vitest'
import { registeredFor, unregisteredClaims } from './registered-claims'

const ask = (paths, change) => ({
  credentials: [
    {
      id: 'a',
      format: 'dc+sd-jwt',
      meta: { vct_values: ['card'] },
      claims: paths?.map((path) => ({ path })),
      ...change,
    },
  ],
})

const registered = registeredFor(ask([['name'], ['address'], ['age', '18'], ['cars', null, 'make'], ['pets', 0]]))

it.each([[['name']], [['address', 'town']], [['cars', 2, 'make']], [['cars', null, 'make']], [['pets', 0]]])(
  'covers %j',
  (path) => expect(unregisteredClaims(ask([path]), registered)).toEqual([]),
)

it.each([[['birthdate']], [['age']], [['age', '21']], [['cars', 2]], [['cars', 'x', 'make']], [['pets', null]]])(
  'does not cover %j',
  (path) => expect(unregisteredClaims(ask([['name'], path]), registered)).toEqual([path]),
)

it.each([
  ['another type', { meta: { vct_values: ['pid'] } }],
  ['further types beside its own', { meta: { vct_values: ['card', 'pid', 'licence'] } }],
  ['another format', { format: 'mso_mdoc', meta: { doctype_value: 'card' } }],
  ['another type, with its own as a doctype', { meta: { vct_values: ['pid'], doctype_value: 'card' } }],
])('does not cover a registered claim in %s', (_, change) => {
  expect(unregisteredClaims(ask([['name']], change), registered)).toEqual([['name']])
})

it('covers a query without claims only for a registered type', () => {
  expect(unregisteredClaims(ask(), registered)).toEqual([])
  expect(unregisteredClaims(ask(undefined, { meta: { vct_values: ['pid'] } }), registered)).toEqual([[]])
})

it('covers everything without a list, and nothing with an empty one', () => {
  expect([undefined, []].map((list) => unregisteredClaims(ask([['name']]), list))).toEqual([[], [['name']]])
})

it.each([
  ['urn:eudi:pid:1', 'urn:eudi:pid:de:1', []],
  ['urn:eudi:pid:de:1', 'urn:eudi:pid:1', [['name']]],
  ['urn:eudi:pid:de:1', 'urn:eudi:pid:fr:1', [['name']]],
])('a registration for %s leaves of a query for %s uncovered: %j', (own, asked, beyond) => {
  const nameIn = (type) => ask([['name']], { meta: { vct_values: [type] } })
  expect(unregisteredClaims(nameIn(asked), registeredFor(nameIn(own)))).toEqual(beyond)
})
