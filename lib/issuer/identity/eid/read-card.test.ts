import { expect, test } from 'vitest'
import { type Reading, response, resultOf } from '@/e2e/support/eid/messages'
import { readCard } from './read-card'
import { parseXml } from './xml'

const read = (reading: Reading = {}, now = new Date()) =>
  readCard(parseXml(response('getResult', resultOf(reading))), now)
const born = (DateString: string) => ({ DateOfBirth: { DateString } })

test('an ordinary card keeps its spelling, and D becomes DE', () => {
  expect(read()).toEqual({
    subjectId: 'E71CA5ED'.repeat(8),
    identity: {
      familyName: 'MUSTERMANN',
      givenName: 'ERIKA',
      birthFamilyName: 'GABLER',
      birthDate: '1964-08-12',
      placeOfBirth: { locality: 'BERLIN' },
      nationalities: ['DE'],
      address: { street: 'HEIDESTRAẞE 17', postalCode: '51147', locality: 'KÖLN', country: 'DE' },
      issuingCountry: 'DE',
    },
  })
})

test('the subject is the same in either case of hex, and with a second id beside it', () => {
  const RestrictedID = { ID: 'e71ca5ed'.repeat(8), ID2: '0F'.repeat(32) }
  expect(read({ chip: { RestrictedID } }).subjectId).toBe(read().subjectId)
})

test.each<[Reading['chip'], string, unknown]>([
  [born('1975    '), 'birthDate', '1975-00-00'],
  [born('197506  '), 'birthDate', '1975-06-00'],
  [born('19750000'), 'birthDate', '1975-00-00'],
  [born('19920229'), 'birthDate', '1992-02-29'],
  [{ GivenNames: '' }, 'givenName', ''],
  [{ GivenNames: '---' }, 'givenName', ''],
  [{ FamilyNames: '+', GivenNames: 'WIDÖDÖ' }, 'familyName', 'WIDÖDÖ'],
  [{ FamilyNames: '+', GivenNames: 'WIDÖDÖ' }, 'givenName', ''],
  [{ FamilyNames: 'MÜLLER-ŁĘCKA & <CO>' }, 'familyName', 'MÜLLER-ŁĘCKA & <CO>'],
  [{ BirthName: '' }, 'birthFamilyName', undefined],
  [{ BirthName: undefined }, 'birthFamilyName', undefined],
  [
    { PlaceOfBirth: { StructuredPlace: { City: 'ŁÓDŹ', Country: 'POL' } } },
    'placeOfBirth',
    { locality: 'ŁÓDŹ', country: 'PL' },
  ],
  [{ PlaceOfBirth: { NoPlaceInfo: 'UNBEKANNT' } }, 'placeOfBirth', {}],
  [{ PlaceOfResidence: { NoPlaceInfo: 'keine Hauptwohnung in Deutschland' } }, 'address', undefined],
  [{ PlaceOfResidence: { FreetextPlace: '1 HIGH ST, CORK' } }, 'address', { formatted: '1 HIGH ST, CORK' }],
  [
    { PlaceOfResidence: { StructuredPlace: { City: 'WIEN', Country: 'AUT' } } },
    'address',
    { locality: 'WIEN', country: 'AT' },
  ],
  [{ Nationality: undefined }, 'nationalities', ['DE']],
  [{ Nationality: 'D  ' }, 'nationalities', ['DE']],
  [{ DocumentType: 'UB', Nationality: 'IRL' }, 'nationalities', ['IE']],
  [{ DocumentType: 'UB', Nationality: undefined }, 'nationalities', ['QU']],
  [{ DocumentType: 'AR', Nationality: 'RKS' }, 'nationalities', ['XK']],
  [{ DocumentType: 'AS', Nationality: 'XXA' }, 'nationalities', ['QS']],
  [{ DocumentType: 'AF', Nationality: 'XXX' }, 'nationalities', ['QU']],
])('%j gives the %s %j', (chip, field, value) => {
  expect(read({ chip }).identity[field]).toEqual(value)
})

test('the address and the name at birth may be withheld', () => {
  const { identity } = read({ withheld: ['BirthName', 'PlaceOfResidence'] })
  expect(identity).toEqual({ ...read().identity, birthFamilyName: undefined, address: undefined })
})

test.each(['LevelOfAssuranceResult', 'LevelOfAssuranceResponse'])('%s must be high, by BSI or eIDAS', (name) => {
  const at = (level: string) => () =>
    readCard(parseXml(response('getResult', { ...resultOf({ level: '' }), [name]: level })), new Date())
  expect(at('http://bsi.bund.de/eID/LoA/hoch')()).toEqual(read())
  expect(at('http://eidas.europa.eu/LoA/high')()).toEqual(read())
  for (const level of ['http://eidas.europa.eu/LoA/substantial', 'http://bsi.bund.de/eID/LoA/normal', 'high']) {
    expect(at(level)).toThrow(expect.objectContaining({ failure: 'too_weak' }))
  }
})

test('a card is good until its last day ends in Germany', () => {
  const card = { chip: { DateOfExpiry: '2029-10-31+01:00' } }
  expect(read(card, new Date('2029-10-31T22:59:59Z'))).toHaveProperty('identity')
  expect(() => read(card, new Date('2029-10-31T23:00:00Z'))).toThrow('expired')
})

test.each<[Reading, string, string]>([
  [{ level: 'http://bsi.bund.de/eID/LoA/substantiell' }, 'too_weak', 'level'],
  [{ level: '' }, 'too_weak', 'level'],
  [{ chip: { DocumentType: 'TP' } }, 'refused', 'type'],
  [{ chip: { IssuingState: 'AUT' } }, 'refused', 'German'],
  [{ chip: { DateOfExpiry: undefined } }, 'incomplete', 'DateOfExpiry'],
  [{ withheld: ['GivenNames'] }, 'incomplete', 'GivenNames'],
  [{ withheld: ['Nationality'] }, 'incomplete', 'Nationality'],
  [{ chip: { RestrictedID: undefined } }, 'incomplete', 'RestrictedID'],
  [{ chip: { FamilyNames: '', GivenNames: '' } }, 'incomplete', 'familyName'],
  [{ chip: born('    0812') }, 'incomplete', 'birthDate'],
  [{ chip: born('19930229') }, 'incomplete', 'birthDate'],
])('%j is refused as "%s"', (reading, failure, words) => {
  expect(() => read(reading)).toThrow(expect.objectContaining({ failure, message: expect.stringContaining(words) }))
})
