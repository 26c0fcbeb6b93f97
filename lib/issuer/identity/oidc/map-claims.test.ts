import { expect, test } from 'vitest'
import { mapClaims } from './map-claims'
import { mappingSetting } from './mapping'

const PERSON = {
  sub: 'p1',
  family_name: 'Nordmann',
  given_name: 'Kari',
  birthdate: '1985-04-23',
  place_of_birth: { locality: 'Tromsø' },
  nationalities: ['NO'],
}

const settings = (mapping = {}, trustFramework?: string) => ({
  mapping: mappingSetting.parse(JSON.stringify(mapping)),
  trustFramework,
  issuingCountry: 'NO',
})
const NOW = new Date('2026-06-01')
const map = (claims: object, mapping?: object) => mapClaims([{ ...PERSON, ...claims }], settings(mapping), NOW)

const address = { street_address: 'Hauptstr. 1', postal_code: 10115, locality: 'Berlin' }

test.each([
  [{ birthdate: '1985' }, { birthDate: '1985-00-00' }],
  [{ birthdate: '1985-04' }, { birthDate: '1985-04-00' }],
  [{ birthdate: '1985-XX-XX' }, { birthDate: '1985-00-00' }],
  [{ birthdate: '19850423' }, { birthDate: '1985-04-23' }],
  [{ nationalities: ['D', 'deu', 'FRA', 'EL', 'XK', 'XXA'] }, { nationalities: ['DE', 'FR', 'GR', 'XK', 'QS'] }],
  [{ nationalities: 'SWE, FI' }, { nationalities: ['SE', 'FI'] }],
  [{ given_name: '' }, { givenName: '' }],
  [{ place_of_birth: 'Bergen' }, { placeOfBirth: { locality: 'Bergen' } }],
  [{ place_of_birth: { country: 'AFG' } }, { placeOfBirth: { country: 'AF' } }],
  [{ address: { ...address, country: 'D' } }, { address: { postalCode: '10115', country: 'DE' } }],
])('%j gives %j', (claims, identity) => {
  expect(map(claims)).toMatchObject({ subjectId: 'p1', identity })
})

test.each([
  [{ birthdate: '0000-04-23' }, 'birthdate is unusable (claims: birthdate).'],
  [{ birthdate: '1985-02-30' }, 'birthdate is unusable (claims: birthdate).'],
  [{ birthdate: '2027-01-01' }, 'birthdate is unusable (claims: birthdate).'],
  [{ birthdate: '23.04.1985' }, 'birthdate is unusable (claims: birthdate).'],
  [{ nationalities: ['NO', 'ZZ'] }, 'nationalities is unusable (claims: nationalities).'],
  [{ nationalities: [] }, 'nationalities is unusable (claims: nationalities).'],
  [{ family_name: 'N'.repeat(151) }, 'family_name is unusable (claims: family_name).'],
  [{ family_name: 'N\u0000' }, 'family_name is unusable (claims: family_name).'],
  [{ given_name: null }, 'given_name is missing (claims: given_name).'],
  [{ sub: ' ' }, 'subject is missing or unusable (claim: sub).'],
  [{ place_of_birth: { country: 'Norway' } }, expect.stringContaining('birth_locality or birth_country is unusable')],
])('%j is refused by name', (claims, detail) => {
  expect(map(claims)).toEqual({ failure: 'incomplete', detail })
})

test.each([
  [
    { ...address, country: 'Deutschland' },
    { street: 'Hauptstr. 1', postalCode: '10115', locality: 'Berlin' },
  ],
  [{ country: 'NO' }, { country: 'NO' }],
  [
    { formatted: 'Storgata 1\r\n0155 Oslo', locality: 'Oslo' },
    { formatted: 'Storgata 1, 0155 Oslo', locality: 'Oslo' },
  ],
  ['Storgata 1, Oslo', { formatted: 'Storgata 1, Oslo' }],
  [{ region: 'Troms' }, undefined],
  [undefined, undefined],
])('the address %j is passed on as %j', (given, passedOn) => {
  expect(map({ address: given }).identity.address).toEqual(passedOn)
})

test.each([
  [{ place_of_birth: undefined }, {}],
  [{ place_of_birth: { locality: '' } }, {}],
  [{}, { birth_locality: null, birth_country: null }],
])('%j under the mapping %j is a person with no place of birth', (claims, mapping) => {
  expect(map(claims, mapping).identity.placeOfBirth).toEqual({})
})

test.each(['DD', 'SU', 'YU', 'FX', 'EA', 'IC', 'EU', 'UN'])('%s is no country', (code) => {
  expect(map({ nationalities: [code] })).toMatchObject({ failure: 'incomplete' })
  expect(map({ address: { locality: 'A', country: code } }).identity.address).toEqual({ locality: 'A' })
})

test('a path leads through names with dots, and through nothing inherited', () => {
  const claims = { 'https://eid.example/v1.0': { names: [{ last: 'Hansen' }] } }
  const family_name = ['constructor.name', 'https://eid.example/v1.0.names.0.last']
  expect(map(claims, { family_name })).toMatchObject({ identity: { familyName: 'Hansen' } })
})

test('a constant stands in for an absent claim only', () => {
  const mapping = { nationalities: ['nationalities', { value: 'SE' }] }
  expect(map({}, mapping)).toMatchObject({ identity: { nationalities: ['NO'] } })
  expect(map({ nationalities: null }, mapping)).toMatchObject({ identity: { nationalities: ['SE'] } })
  expect(map({ nationalities: ['Narnia'] }, mapping)).toMatchObject({ failure: 'incomplete' })
})

test('null leaves an attribute out', () => {
  const outcome = map({ birth_family_name: 'Berg' }, { birth_family_name: null })
  expect(outcome).toMatchObject({ identity: { birthFamilyName: undefined } })
})

test('the ID token counts before UserInfo', () => {
  const outcome = mapClaims([{ sub: 'p1', family_name: 'Signed' }, PERSON], settings(), NOW)
  expect(outcome).toMatchObject({ identity: { familyName: 'Signed', givenName: 'Kari' } })
})

test('neither plain claims nor another framework fill a gap in the verified ones', () => {
  const verified_claims = [
    { verification: { trust_framework: 'de_aml' }, claims: PERSON },
    { verification: { trust_framework: 'eidas' }, claims: { ...PERSON, birthdate: undefined } },
  ]
  expect(mapClaims([{ ...PERSON, verified_claims }], settings({}, 'eidas'), NOW)).toEqual({
    failure: 'incomplete',
    detail: 'birthdate is missing (claims: birthdate).',
  })
})
