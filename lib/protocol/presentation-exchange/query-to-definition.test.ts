import { expect, it } from 'vitest'
import { definitionSchema } from './definition'
import { definitionToQuery } from './definition-to-query'
import { queryToDefinition } from './query-to-definition'

const card = (id, more = {}) => ({ id, format: 'dc+sd-jwt', meta: { vct_values: ['urn:card'] }, ...more })
const claims = [...'abc'].map((id) => ({ id, path: [id] }))
const definitionOf = (query) => JSON.parse(JSON.stringify(queryToDefinition(query, { id: 'd' }).definition))
const fieldsOf = (more) => definitionOf({ credentials: [card('x', more)] }).input_descriptors[0].constraints.fields

it('makes filters of types and values', () => {
  const more = {
    meta: { vct_values: ['urn:a', 'urn:b'] },
    claims: [
      { path: ['age', '18'], values: [true] },
      { path: ['lands', null], values: ['DE', 276] },
    ],
  }
  expect(fieldsOf(more)).toEqual([
    { path: ['$.vct'], filter: { type: 'string', enum: ['urn:a', 'urn:b'] } },
    { path: ["$.age['18']"], filter: { type: 'boolean', const: true } },
    { path: ['$.lands[*]'], filter: { enum: ['DE', 276] } },
  ])
})

it('makes optional fields of claim sets, and asks for no claim outside them', () => {
  expect(fieldsOf({ claims, claim_sets: [['a', 'b'], ['a']] }).slice(1)).toEqual([
    { path: ['$.a'] },
    { path: ['$.b'], optional: true },
  ])
})

it.each([
  ['alternatives, which would both be sent', [['a', 'b'], ['a', 'c'], ['a']]],
  [
    'a fallback that is not the least',
    [
      ['a', 'b', 'c'],
      ['a', 'b'],
      ['a', 'c'],
    ],
  ],
  ['a preference for less', [['a'], ['a', 'b']]],
])('refuses claim sets with %s', (_, claim_sets) => {
  expect(() => fieldsOf({ claims, claim_sets })).toThrow(expect.objectContaining({ field: 'credentials.0.claim_sets' }))
})

it('keeps credential sets through a definition and back', () => {
  const credential_sets = [
    { options: [['a', 'b']], required: true },
    { options: [['a'], ['c']], required: true },
    { options: [['a', 'c'], ['b']], required: true },
    { options: [['b', 'c']], required: false },
    { options: [['b'], ['c']], required: false },
  ]
  const credentials = [...'abc'].map((id) => card(id))
  const definition = definitionOf({ credentials: [...credentials, card('unused')], credential_sets })
  expect(definition.input_descriptors).toHaveLength(3)
  expect(definitionToQuery(definitionSchema.parse(definition)).query).toEqual({
    credentials: credentials.map((query) => ({ ...query, hasExactType: true })),
    credential_sets,
  })
})
