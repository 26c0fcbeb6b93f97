import type { Json } from '@/lib/formats/credential'
import type { Identity } from '../identity/identity'
import { hasReachedAge } from './age'

/** The two dates are the PID's administrative life; a copy's own is much shorter. */
export type PidFacts = Identity & { issuedOn: string; expiresOn: string; now: Date }

/** One attribute of the PID Rulebook, under its name in each format. */
export type PidAttribute = {
  label: string
  sdJwt: [string] | [string, string]
  mdoc: string
  mandatory?: true
  isDate?: true
  value(facts: PidFacts): Json | undefined
}

export const ISSUING_AUTHORITY = 'Tessera PID Provider'

const AGES = [12, 14, 16, 18, 21, 65]

export const PID_ATTRIBUTES: PidAttribute[] = [
  {
    label: 'Family name',
    sdJwt: ['family_name'],
    mdoc: 'family_name',
    mandatory: true,
    value: (pid) => pid.familyName,
  },
  { label: 'Given name', sdJwt: ['given_name'], mdoc: 'given_name', mandatory: true, value: (pid) => pid.givenName },
  {
    label: 'Name at birth',
    sdJwt: ['birth_family_name'],
    mdoc: 'family_name_birth',
    value: (pid) => pid.birthFamilyName,
  },
  {
    label: 'Date of birth',
    sdJwt: ['birthdate'],
    mdoc: 'birth_date',
    mandatory: true,
    isDate: true,
    value: (pid) => pid.birthDate,
  },
  {
    label: 'Place of birth',
    sdJwt: ['place_of_birth'],
    mdoc: 'place_of_birth',
    mandatory: true,
    value: ({ placeOfBirth: { locality, country } }) => ({
      ...(locality && { locality }),
      ...(country && { country }),
      // As the German PID has it for a card without one.
      ...(!locality && !country && { no_place_info: true }),
    }),
  },
  {
    label: 'Nationality',
    sdJwt: ['nationalities'],
    mdoc: 'nationality',
    mandatory: true,
    value: (pid) => pid.nationalities,
  },
  {
    label: 'Street',
    sdJwt: ['address', 'street_address'],
    mdoc: 'resident_street',
    value: (pid) => pid.address?.street,
  },
  {
    label: 'Postal code',
    sdJwt: ['address', 'postal_code'],
    mdoc: 'resident_postal_code',
    value: (pid) => pid.address?.postalCode,
  },
  { label: 'City', sdJwt: ['address', 'locality'], mdoc: 'resident_city', value: (pid) => pid.address?.locality },
  {
    label: 'Country of residence',
    sdJwt: ['address', 'country'],
    mdoc: 'resident_country',
    value: (pid) => pid.address?.country,
  },
  {
    label: 'Address',
    sdJwt: ['address', 'formatted'],
    mdoc: 'resident_address',
    value: (pid) => pid.address?.formatted,
  },
  // The rulebook has no age flags; these are named as in the German PID.
  ...AGES.map(
    (age): PidAttribute => ({
      label: `${age} or older`,
      sdJwt: ['age_equal_or_over', String(age)],
      mdoc: `age_over_${age}`,
      value: (pid) => hasReachedAge(pid.birthDate, age, pid.now),
    }),
  ),
  {
    label: 'Issuing authority',
    sdJwt: ['issuing_authority'],
    mdoc: 'issuing_authority',
    mandatory: true,
    value: () => ISSUING_AUTHORITY,
  },
  {
    label: 'Issuing country',
    sdJwt: ['issuing_country'],
    mdoc: 'issuing_country',
    mandatory: true,
    value: (pid) => pid.issuingCountry,
  },
  {
    label: 'Date of issue',
    sdJwt: ['date_of_issuance'],
    mdoc: 'issuance_date',
    isDate: true,
    value: (pid) => pid.issuedOn,
  },
  {
    label: 'Date of expiry',
    sdJwt: ['date_of_expiry'],
    mdoc: 'expiry_date',
    isDate: true,
    value: (pid) => pid.expiresOn,
  },
]
