import type { Identity } from './identity'

export type SpecimenTrait =
  'standard' | 'one_name' | 'diacritics' | 'unknown_birthday' | 'no_address' | 'minor' | 'namesake' | 'double'

/** As on the chip: Germany is `D`. */
export type SpecimenCard = { id: string; trait: SpecimenTrait; pin: string; chip: Identity }

const card = (id: string, trait: SpecimenTrait, chip: Omit<Identity, 'issuingCountry'>): SpecimenCard => ({
  id,
  trait,
  pin: '123456',
  chip: { ...chip, issuingCountry: 'D' },
})

/** Made-up people, each awkward in one of the ways that real cards are. */
export const specimenCards = (now: Date): SpecimenCard[] => [
  card('erika', 'standard', {
    familyName: 'Mustermann',
    givenName: 'Erika',
    birthFamilyName: 'Gabler',
    birthDate: '1964-08-12',
    placeOfBirth: { locality: 'Berlin', country: 'D' },
    nationalities: ['D'],
    address: { street: 'Heidestraße 17', postalCode: '51147', locality: 'Köln', country: 'D' },
  }),
  card('one-name', 'one_name', {
    familyName: 'WIDÖDÖ',
    givenName: '',
    birthDate: '1981-03-04',
    placeOfBirth: { locality: 'SURABAYA', country: 'ID' },
    nationalities: ['D'],
    address: { street: 'MUSTERWEG 4', postalCode: '28195', locality: 'BREMEN', country: 'D' },
  }),
  card('diacritics', 'diacritics', {
    familyName: 'MÜLLER-ŁĘCKA',
    givenName: 'ZOË ŞIRÎN',
    birthDate: '1992-02-29',
    placeOfBirth: { locality: 'ŁÓDŹ', country: 'PL' },
    nationalities: ['D', 'PL'],
    address: { street: 'GRÖẞENSTRAẞE 9', postalCode: '80331', locality: 'MÜNCHEN', country: 'D' },
  }),
  card('unknown-birthday', 'unknown_birthday', {
    familyName: 'Beispiel',
    givenName: 'Amir',
    birthDate: '1975-00-00',
    placeOfBirth: { country: 'AF' },
    nationalities: ['D'],
    address: { street: 'Probeallee 21', postalCode: '20095', locality: 'Hamburg', country: 'D' },
  }),
  card('no-address', 'no_address', {
    familyName: 'Mustermann',
    givenName: 'Max',
    birthDate: '1988-11-23',
    placeOfBirth: { locality: 'Leipzig', country: 'D' },
    nationalities: ['D'],
  }),
  card('minor', 'minor', {
    familyName: 'Musterkind',
    givenName: 'Lena',
    // Sixteen in whatever year the demo runs.
    birthDate: `${now.getUTCFullYear() - 16}-01-01`,
    placeOfBirth: { locality: 'Dresden', country: 'D' },
    nationalities: ['D'],
    address: { street: 'Musterplatz 2', postalCode: '01067', locality: 'Dresden', country: 'D' },
  }),
  card('namesake', 'namesake', {
    familyName: 'Mustermann',
    givenName: 'Erika',
    birthDate: '1991-05-27',
    placeOfBirth: { locality: 'Kassel', country: 'D' },
    nationalities: ['D'],
    address: { street: 'Beispielgasse 8', postalCode: '34117', locality: 'Kassel', country: 'D' },
  }),
  card('double', 'double', {
    familyName: 'Mustermann',
    givenName: 'Erika',
    birthDate: '1964-08-12',
    placeOfBirth: { locality: 'Ulm', country: 'D' },
    nationalities: ['D'],
    address: { street: 'Probeweg 30', postalCode: '89073', locality: 'Ulm', country: 'D' },
  }),
]
