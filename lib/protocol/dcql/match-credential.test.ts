import { expect, it } from 'vitest'
import { chooseCredentials } from './choose-credentials'
import { matchCredential } from './match-credential'

const card = (type, claims, format = 'dc+sd-jwt') => ({ format, type, claims, authorityKeyIds: ['key'] })
const pid = card('urn:eudi:pid:1', { name: 'A', age: 18, nationalities: ['DE', 'PL'] })
const ask = (id, more = {}, vct = pid.type) => ({ id, format: 'dc+sd-jwt', meta: { vct_values: [vct] }, ...more })
const pathsFor = (more, [candidate] = [pid]) => matchCredential(ask('pid', more), candidate)
const claims = [
  { id: 'name', path: ['name'] },
  { id: 'street', path: ['street'] },
]

it.each([
  ['nothing where no claim is asked', {}, []],
  ['a path with null as it was asked', { claims: [{ path: ['nationalities', null] }] }, [['nationalities', null]]],
  [
    'only the entry with the wanted value',
    { claims: [{ path: ['nationalities', null], values: ['PL'] }] },
    [['nationalities', 1]],
  ],
  ['the first claim set that can be met', { claims, claim_sets: [['name', 'street'], ['name']] }, [['name']]],
  [
    'to one matching authority',
    {
      trusted_authorities: [
        { type: 'etsi_tl', values: ['x'] },
        { type: 'aki', values: ['key'] },
      ],
    },
    [],
  ],
])('discloses %s', (_, more, paths) => expect(pathsFor(more)).toEqual(paths))

it.each([
  ['a missing claim', { claims }],
  ['claim sets that all fail', { claims, claim_sets: [['street']] }],
  ['a value of another type', { claims: [{ path: ['age'], values: ['18'] }] }],
  ['another authority', { trusted_authorities: [{ type: 'aki', values: ['other'] }] }],
  ['an authority that it cannot judge', { trusted_authorities: [{ type: 'etsi_tl', values: ['key'] }] }],
  ['another format', { format: 'mso_mdoc', meta: { doctype_value: pid.type } }],
])('finds no answer to %s', (_, more) => expect(pathsFor(more)).toBeUndefined())

it('matches nothing in an unknown format', () => {
  expect(pathsFor({ format: 'other' }, [{ ...pid, format: 'other' }])).toBeUndefined()
})

it.each([
  ['urn:eudi:pid:de:1', 'urn:eudi:pid:1', true],
  ['urn:eudi:pid:1', 'urn:eudi:pid:de:1', false],
  ['urn:eudi:pid:fr:1', 'urn:eudi:pid:de:1', false],
  ['urn:eudi:pid:2', 'urn:eudi:pid:1', false],
])('judges whether %s answers for %s', (type, vct, matches) => {
  expect(!!matchCredential(ask('pid', {}, vct), card(type, {}))).toBe(matches)
})

it('matches an mdoc by doctype, namespace and element', () => {
  const query = { format: 'mso_mdoc', meta: { doctype_value: 'd' }, claims: [{ path: ['n', 'e'] }] }
  expect(pathsFor(query, [card('d', { n: { e: false } }, 'mso_mdoc')])).toEqual([['n', 'e']])
  expect(pathsFor(query, [card('other', { n: { e: false } }, 'mso_mdoc')])).toBeUndefined()
})

it.each([
  ['every query where there are no sets', undefined, undefined],
  ['the first whole option', [{ options: [['a', 'absent'], ['b'], ['a']] }], ['b']],
  ['no optional set beside a required one', [{ options: [['a']] }, { options: [['b']], required: false }], ['a']],
  [
    'optional sets where none is required',
    [
      { options: [['absent']], required: false },
      { options: [['b']], required: false },
    ],
    ['b'],
  ],
  ['each query once', [{ options: [['a']] }, { options: [['a', 'b']] }], ['a', 'b']],
  ['every required set or nothing', [{ options: [['a']] }, { options: [['absent']] }], undefined],
  ['with something or not at all', [{ options: [['absent']], required: false }], undefined],
])('answers %s', (_, credential_sets, ids) => {
  const query = { credentials: [ask('a'), ask('b'), ask('absent', {}, 'urn:other')], credential_sets }
  expect(chooseCredentials(query, new Set(['a', 'b']))).toEqual(ids && new Set(ids))
})
