import { describe, expect, it } from 'vitest'
import { requestedPaths } from '../dcql/match-credential'
import { definitionSchema } from './definition'
import { definitionToQuery } from './definition-to-query'

const TYPE = { path: ['$.vct'], filter: { type: 'string', const: 'urn:card' } }
const field = (name, more = {}) => ({ path: [`$.${name}`], ...more })
const card = (fields, more = {}) => ({
  id: 'card',
  format: { 'vc+sd-jwt': {} },
  constraints: { fields: [TYPE, ...fields] },
  ...more,
})
const mdoc = (id, fields) => ({ id, format: { mso_mdoc: { alg: ['ES256'] } }, constraints: { fields } })

const translate = (input_descriptors, more = {}, formats = undefined) =>
  definitionToQuery(definitionSchema.parse({ id: 'd', input_descriptors, ...more }), formats)

const queryFor = (...given) => translate(...given).query

/** What a card with these claims would disclose. */
const disclosed = (fields, claims) =>
  requestedPaths(queryFor([card(fields)]).credentials[0], claims)?.map((path) => path.join('.'))

const refusalAt = (at) => expect.objectContaining({ name: 'Inexpressible', field: expect.stringContaining(at) })

describe('a descriptor', () => {
  it('for an SD-JWT VC names its type by a field, and keeps its spelling of the format for the answer', () => {
    expect(translate([card([field('name'), field('iss'), field('exp', { filter: { type: 'number' } })])])).toEqual({
      query: {
        credentials: [
          {
            id: 'card',
            format: 'dc+sd-jwt',
            meta: { vct_values: ['urn:card'] },
            hasExactType: true,
            claims: [{ id: '0_0', path: ['name'] }],
          },
        ],
      },
      correspondence: { definitionId: 'd', descriptors: [{ id: 'card', queryId: 'card', format: 'vc+sd-jwt' }] },
    })
  })

  it('for an mdoc names its type by its id, or by fields as the earliest drafts did', () => {
    const annexB = mdoc('org.example.card', [{ path: ["$['org.example']['name']"], intent_to_retain: true }])
    const early = mdoc('any name', [
      field('mdoc.doctype', { filter: { const: 'org.example.card' } }),
      field('mdoc.namespace', { filter: { const: 'org.example' } }),
      field('mdoc.name', { intent_to_retain: 'true' }),
    ])
    const wanted = {
      meta: { doctype_value: 'org.example.card' },
      claims: [{ path: ['org.example', 'name'], intent_to_retain: true }],
    }
    expect(queryFor([annexB, early]).credentials).toMatchObject([wanted, wanted])
  })

  it("without a format takes the definition's, or else the verifier's", () => {
    const bare = [{ ...mdoc('a.b', []), format: undefined }, card([], { format: undefined })]
    const formats = ({ credentials }) => credentials.map(({ format }) => format)
    expect(formats(queryFor(bare, { format: { 'dc+sd-jwt': {}, mso_mdoc: {} } }))).toEqual(['mso_mdoc', 'dc+sd-jwt'])
    expect(formats(queryFor(bare, {}, ['mso_mdoc', 'vc+sd-jwt']))).toEqual(['mso_mdoc', 'dc+sd-jwt'])
  })

  it('without fields or limit_disclosure gets no attribute', () => {
    expect(disclosed([], { name: 'A' })).toEqual([])
  })

  it('in a foreign format becomes a query that nothing matches', () => {
    const [query] = queryFor([card([field('.name')], { format: { ldp_vc: {} } })]).credentials
    expect(query).toEqual({ id: 'card', format: 'unknown', meta: {} })
  })
})

it('joins the purposes of the definition and of what is asked for, each once and within a limit', () => {
  const cards = ['Age', ' Age ', { en: 'odd' }, 'Unasked'].map((purpose, index) =>
    card([], { id: `c${index}`, purpose, group: [index < 3 ? 'asked' : 'rest'] }),
  )
  const submission_requirements = [{ rule: 'all', from: 'asked' }]
  expect(translate(cards, { purpose: 'Entry', submission_requirements }).purpose).toBe('Entry · Age')
  expect(translate([card([])], { purpose: ' ' }).purpose).toBeUndefined()
  expect(translate([card([])], { purpose: '🎲'.repeat(301) }).purpose).toBe(`${'🎲'.repeat(300)}…`)
})

describe('a field', () => {
  it('with const, enum or contains discloses only a value that passes', () => {
    const fields = [
      field('adult', { filter: { type: 'boolean', const: true } }),
      field('level', { filter: { enum: [1, 2] } }),
      field('lands', { filter: { type: 'array', contains: { const: 'DE' } } }),
    ]
    const claims = { adult: true, level: 2, lands: ['FR', 'DE'] }
    expect(disclosed(fields, claims)).toEqual(['adult', 'level', 'lands.1'])
    for (const change of [{ adult: false }, { level: 3 }, { lands: ['FR'] }]) {
      expect(disclosed(fields, { ...claims, ...change })).toBeUndefined()
    }
  })

  it('with several paths discloses only the first that the card has', () => {
    const fields = [{ path: ['$.a', '$.b'] }, field('c', { optional: true })]
    expect(disclosed(fields, { a: 1, b: 1, c: 1 })).toEqual(['a', 'c'])
    expect(disclosed(fields, { b: 1 })).toEqual(['b'])
    expect(disclosed(fields, { c: 1 })).toBeUndefined()
  })

  it('among very many optional ones is left out rather than making the request fail', () => {
    const names = [...'abcdefghijklmnopqrstuvwxyz']
    const fields = [{ path: ['$.subject.id', '$.id'] }, ...names.map((name) => field(name, { optional: true }))]
    const having = (some) => Object.fromEntries(['id', ...some].map((name) => [name, 1]))
    expect(disclosed(fields, having(names))).toEqual(['id', ...names])
    expect(disclosed(fields, having(names.slice(1)))).toEqual(['id', ...names.slice(1)])
    expect(disclosed(fields, having(['a']))).toEqual(['id'])
    expect(disclosed(fields, { a: 1 })).toBeUndefined()
  })
})

it.each([
  ['the whole credential', card([{ path: ['$'] }]), 'fields.1.path.0'],
  ['a search', card([{ path: ['$.name', '$..name'] }]), 'fields.1.path.1'],
  ['a range', card([field('born', { filter: { type: 'string', formatMaximum: '2000-01-01' } })]), 'fields.1.filter'],
  ['a pattern beside a const', card([field('name', { filter: { const: 'A', pattern: 'B' } })]), 'fields.1.filter'],
  ['an object as const', card([field('address', { filter: { const: {} } })]), 'fields.1.filter'],
  ['a predicate', card([field('age', { filter: { const: 18 }, predicate: 'required' })]), 'fields.1.predicate'],
  ['an issuer', card([field('iss', { filter: { const: 'https://a.example' } })]), 'fields.1.filter'],
  ['no type', card([], { constraints: { fields: [field('name')] } }), 'input_descriptors.0'],
  ['two types at once', card([{ path: ['$.vct'], filter: { const: 'urn:other' } }]), 'input_descriptors.0'],
  ['a status', card([], { constraints: { fields: [TYPE], statuses: {} } }), 'statuses'],
  ['a whole namespace', mdoc('a.b', [{ path: ["$['a.b']"] }]), 'fields.0'],
  ['part of an element', mdoc('a.b', [{ path: ["$['a.b']['address']['city']"] }]), 'fields.0'],
  ['an empty enum', card([field('name', { filter: { enum: [] } })]), 'input_descriptors'],
])('refuses to ask for %s', (_, descriptor, at) => {
  expect(() => queryFor([descriptor])).toThrow(refusalAt(at))
})

describe('submission requirements', () => {
  const cards = [...'abcd'].map((id) => card([], { id, group: [id, id < 'd' ? 'abc' : 'rest'] }))
  const setsFor = (...submission_requirements) =>
    queryFor(cards, { submission_requirements }).credential_sets.map(
      ({ options, required }) => options.map((ids) => ids.join('')).join('|') + (required ? '' : '?'),
    )
  const pick = (more) => ({ rule: 'pick', from: 'abc', ...more })
  const all = (from) => ({ rule: 'all', from })

  it.each([
    [all('abc'), ['abc']],
    [pick({ count: 1 }), ['a|b|c']],
    [pick({ min: 2, max: 3 }), ['ab|ac|bc']],
    [pick({ max: 1 }), ['a|b|c?']],
    [pick({ min: 0 }), ['a?', 'b?', 'c?']],
    [{ rule: 'pick', count: 1, from_nested: [all('abc'), all('d')] }, ['abc|d']],
    [{ rule: 'all', from_nested: [pick({ count: 1 }), all('d')] }, ['ad|bd|cd']],
    [{ rule: 'all', from_nested: [all('a'), pick({ from: 'd' })] }, ['a|ad']],
  ])('%j become sets', (requirement, sets) => {
    expect(setsFor(requirement)).toEqual(sets)
  })

  it('leave out a descriptor that none of them names', () => {
    expect(queryFor(cards, { submission_requirements: [all('d')] }).credentials.map(({ id }) => id)).toEqual(['d'])
  })

  it.each([all('nobody'), pick({ count: 4 }), pick({ min: 2, max: 1 })])('refuse %j', (requirement) => {
    expect(() => setsFor(requirement)).toThrow(refusalAt('submission_requirements.0'))
  })

  it('refuse millions of options without listing them', () => {
    const many = Array.from({ length: 32 }, (_, index) => card([], { id: `c${index}`, group: ['abc'] }))
    expect(() => queryFor(many, { submission_requirements: [pick({ count: 16 })] })).toThrow(/more than 32 ways/)
  })
})
