export const FORMATS = ['dc+sd-jwt', 'mso_mdoc'] as const

export type Format = (typeof FORMATS)[number]

export const PID_TYPE = { 'dc+sd-jwt': 'urn:eudi:pid:1', mso_mdoc: 'eu.europa.ec.eudi.pid.1' }

/** Both formats call these the same. */
export const NAMES = { family_name: 'Ødegård', given_name: 'Åse' }

const SHARED = {
  ...NAMES,
  place_of_birth: { locality: 'Flensburg', country: 'DE' },
  issuing_authority: 'Credo Issuer',
  issuing_country: 'DE',
}

/** The made-up person whose PID Credo issues. */
export const PID_CLAIMS = {
  'dc+sd-jwt': {
    ...SHARED,
    birthdate: '1991-03-07',
    nationalities: ['DE', 'NO'],
    address: { street_address: 'Hafendamm 3', postal_code: '24937', locality: 'Flensburg', country: 'DE' },
    date_of_expiry: '2040-01-01',
  },
  mso_mdoc: {
    ...SHARED,
    birth_date: '1991-03-07',
    nationality: ['DE', 'NO'],
    resident_street: 'Hafendamm 3',
    resident_postal_code: '24937',
    resident_city: 'Flensburg',
    resident_country: 'DE',
    expiry_date: '2040-01-01',
  },
}
