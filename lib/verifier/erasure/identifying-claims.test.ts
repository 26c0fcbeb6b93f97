import { describe, expect, test } from 'vitest'
import { dcqlQuerySchema } from '@/lib/protocol/dcql/query'
import { unregisteredClaims } from '@/lib/protocol/registration/registered-claims'
import { registeredCredentialsOf } from '../relying-parties/application/registered-use'
import { identificationQueries, identifyingCards } from './identifying-claims'
import { agree } from './persons'

const partyWith = (uses) => ({
  intendedUses: uses.map(({ custom = [], ...ticked }) => ({
    credentials: registeredCredentialsOf({ ticked, custom }),
  })),
})
const diploma = (claims) => ({ custom: [{ format: 'dc+sd-jwt', type: 'urn:example:diploma', claims }] })
const NAME = ['given_name', 'family_name']
const BORN = [...NAME, 'birthdate']
const PID = { format: 'dc+sd-jwt', type: 'urn:eudi:pid:1' }
const [NUMBER, TOWN] = ['personal_administrative_number', 'place_of_birth.locality']

test.each([
  ['an age and a country', [{ pid: ['age_over_18', 'country'] }], {}],
  ['one name', [{ pid: ['family_name'] }], {}],
  ['a library card', [{ library_card: ['member_number'] }], { library_card: [['member_number']] }],
  [
    'a licence that may lack its number',
    [{ driving_licence: ['family_name', 'birth_date', 'document_number'] }],
    {
      driving_licence: [
        ['family_name', 'birth_date', 'document_number'],
        ['family_name', 'birth_date'],
      ],
    },
  ],
  ['a licence', [{ driving_licence: ['document_number', 'portrait'] }], { driving_licence: [['document_number']] }],
  [
    'a number and a town of birth, which a PID may lack',
    [{ custom: [{ ...PID, claims: [...BORN, NUMBER, 'place_of_birth/locality', 'email'] }] }],
    { pid: [[...BORN, NUMBER, TOWN], [...BORN, NUMBER], [...BORN, TOWN], BORN] },
  ],
  [
    'a name and a street',
    [{ pid: [...NAME, 'street_address', 'country'] }],
    { pid: [[...NAME, 'street_address'], NAME] },
  ],
  [
    'a date of birth in one use and a street in another',
    [{ pid: ['family_name', 'birthdate', 'locality'] }, { pid: ['street_address'] }],
    {
      pid: [
        ['family_name', 'birthdate', 'street_address'],
        ['family_name', 'birthdate'],
      ],
    },
  ],
  [
    'claims that identify only across cards',
    [{ pid: ['given_name'] }, { driving_licence: ['birth_date'] }],
    { pid: [['given_name']], driving_licence: [['birth_date']] },
  ],
  [
    'a type of its own',
    [diploma(['student/id', 'given_name', 'sex'])],
    { other: [['student.id', 'given_name'], ['student.id']] },
  ],
])('a party that registered %s asks within that', (_, uses, expected) => {
  const party = partyWith(uses)
  expect(Object.fromEntries(identifyingCards(party).map(({ kind, sets }) => [kind, sets]))).toEqual(expected)
  const registered = party.intendedUses.flatMap(({ credentials }) => credentials)
  for (const query of identificationQueries(party).values()) {
    expect(unregisteredClaims(dcqlQuerySchema.parse(query), registered)).toEqual([])
  }
})

test('a registration larger than a query may be still gives a valid one', () => {
  const party = partyWith([diploma(Array.from({ length: 130 }, (_, index) => `claim${index}`))])
  expect(dcqlQuerySchema.parse(identificationQueries(party).get('other')).credentials[0].claims).toHaveLength(128)
})

test("a kept result is a person's by a number of the same issuer, and by a name only once the party has said so", () => {
  const credential = { format: 'dc+sd-jwt', type: 'urn:tessera:library-card:1' }
  const member = (attributes, issuer = 'town') => ({ credential, attributes, issuer })
  const [number, name] = [{ member_number: '1' }, { member_name: 'Erika' }]
  expect(agree(member(number), member({ ...number, ...name }), false)).toBe(true)
  expect(agree(member(number, 'village'), member(number), true)).toBe(false)
  expect([false, true].map((isOnlyOne) => agree(member(name), member(name), isOnlyOne))).toEqual([false, true])
  expect(agree(member(name), member({ ...number, ...name }), true)).toBe(false)
})

describe('a kept result with the same name and date of birth', () => {
  const person = (more, issuer = 'state') => ({
    credential: PID,
    issuer,
    attributes: { family_name: 'Mustermann', birthdate: '1964-08-12', ...more },
  })
  const berlin = { place_of_birth: { locality: 'Berlin', country: 'DE' } }

  test.each([
    ['nothing else', person(), berlin, [false, true]],
    ['the same town', person({ [TOWN]: 'Berlin' }), berlin, [false, true]],
    ['another town', person({ [TOWN]: 'Ulm' }), berlin, [false, false]],
    ['no place of birth', person({ place_of_birth: { no_place_info: true } }), berlin, [false, false]],
    ['the same number', person({ [NUMBER]: '1' }), { [NUMBER]: '1' }, [true, true]],
    ['that number from another issuer', person({ [NUMBER]: '1' }, 'abroad'), { [NUMBER]: '1' }, [false, true]],
    ['another number', person({ [NUMBER]: '2' }), { [NUMBER]: '1' }, [false, false]],
  ])('and %s', (_, kept, shown, onConfirmingAndOnceErased) => {
    expect([false, true].map((isOnlyOne) => agree(kept, person(shown), isOnlyOne))).toEqual(onConfirmingAndOnceErased)
  })
})
