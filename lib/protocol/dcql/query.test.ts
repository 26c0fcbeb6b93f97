import { expect, it } from 'vitest'
import { hasVectors, readVector } from '@/lib/formats/testing/vectors'
import { dcqlQuerySchema } from './query'

const pid = { id: 'pid', format: 'dc+sd-jwt', meta: { vct_values: ['urn:eudi:pid:1'] } }
const mdoc = { format: 'mso_mdoc', meta: { doctype_value: 'd' } }
const named = { id: 'a', path: ['a'] }
const faults = (query) => dcqlQuerySchema.safeParse(query).error?.issues.map(({ path }) => path.join('.'))

it.each([
  ['an id with a space', { id: 'a b' }, 'id'],
  ['the id __proto__', { id: '__proto__' }, 'id'],
  ['no meta', { meta: undefined }, 'meta'],
  ['no vct', { meta: {} }, 'meta.vct_values'],
  ['no doctype', { format: 'mso_mdoc' }, 'meta.doctype_value'],
  ['an empty list of claims', { claims: [] }, 'claims'],
  ['too many claims', { claims: Array(129).fill({ path: ['a'] }) }, 'claims'],
  ['an empty path', { claims: [{ path: [] }] }, 'claims.0.path'],
  ['a negative index', { claims: [{ path: ['a', -1] }] }, 'claims.0.path.1'],
  ['an mdoc path of one part', { ...mdoc, claims: [named] }, 'claims.0.path'],
  ['an mdoc path with null', { ...mdoc, claims: [{ path: ['a', null] }] }, 'claims.0.path'],
  ['an object as a value', { claims: [{ ...named, values: [{}] }] }, 'claims.0.values.0'],
  ['a repeated claim id', { claims: [named, named] }, 'claims.1.id'],
  ['claim sets without claims', { claim_sets: [['a']] }, 'claim_sets'],
  ['claim sets beside a claim without an id', { claims: [named, { path: ['b'] }], claim_sets: [['a']] }, 'claims.1.id'],
  ['a claim set with an unknown id', { claims: [named], claim_sets: [['a', 'b']] }, 'claim_sets.0.1'],
  [
    'an authority without values',
    { trusted_authorities: [{ type: 'aki', values: [] }] },
    'trusted_authorities.0.values',
  ],
])('names the field at fault for %s', (_, change, path) => {
  expect(faults({ credentials: [{ ...pid, ...change }] })).toEqual([`credentials.0.${path}`])
})

it.each([
  ['no credentials', { credentials: [] }, 'credentials'],
  ['a repeated credential id', { credentials: [pid, pid] }, 'credentials.1.id'],
  ['an empty option', { credentials: [pid], credential_sets: [{ options: [[]] }] }, 'credential_sets.0.options.0'],
  [
    'an unknown option',
    { credentials: [pid], credential_sets: [{ options: [['x']] }] },
    'credential_sets.0.options.0.0',
  ],
])('refuses a query with %s', (_, query, path) => expect(faults(query)).toEqual([path]))

it('ignores unknown members', () => {
  expect(dcqlQuerySchema.parse({ credentials: [{ ...pid, purpose: 'x' }], extra: 1 })).toEqual({ credentials: [pid] })
})

it('keeps an unknown format with its meta', () => {
  const query = { credentials: [{ id: 'a', format: 'other', meta: { options: { a: 1 } } }] }
  expect(dcqlQuerySchema.parse(query)).toEqual(query)
})

it.skipIf(!hasVectors)('accepts the example queries of OpenID4VP', () => {
  for (const query of Object.values(readVector('openid4vp/dcql-queries.json').queries)) {
    expect(dcqlQuerySchema.parse(query)).toEqual(query)
  }
})
