import { z } from 'zod'

const text = z.string().max(150)
const country = z.string().regex(/^[A-Z]{2}$/)

/** A person as an identity source knows them, spelt as it spells them. */
export const identitySchema = z.object({
  familyName: text.min(1),
  /** Empty for a person with one name, as on a German card. */
  givenName: text,
  birthFamilyName: text.optional(),
  /** `00` stands for an unknown month or day. */
  birthDate: z.string().regex(/^\d{4}-\d{2}-\d{2}$/),
  placeOfBirth: z.object({ locality: text.optional(), country: country.optional() }),
  nationalities: z.array(country).min(1),
  /** `formatted` is for an address that does not come in parts. */
  address: z.object({ street: text, postalCode: text, locality: text, country, formatted: text }).partial().optional(),
  issuingCountry: country,
})

export type Identity = z.infer<typeof identitySchema>
