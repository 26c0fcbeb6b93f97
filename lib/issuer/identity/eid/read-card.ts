import { z } from 'zod'
import { alpha2Of } from '../icao-country'
import { type Identity, identitySchema } from '../identity'
import type { Identified } from '../identity-source'
import { EidError } from './eid-error'
import { LEVEL_HIGH, REQUIRED_OPERATIONS } from './open-session'
import { find, textAt } from './xml'

const HIGH_LEVELS = [LEVEL_HIGH, 'http://eidas.europa.eu/LoA/high']

/** The identity card, the three kinds of residence permit, and the card for citizens of the Union. */
const DOCUMENT_TYPES = ['ID', 'AR', 'AS', 'AF', 'UB']

const isDate = (text: string): boolean => z.iso.date().safeParse(text).success

/** The person in a successful `getResultResponse`. */
export function readCard(response: Element, now: Date): Identified {
  checkReading(response)
  const card = find(response, 'PersonalData')
  checkDocument(card, now)

  const subjectId = textAt(card, 'RestrictedID', 'ID')?.toUpperCase() ?? ''
  if (!/^([\dA-F]{2}){16,}$/.test(subjectId)) throw new EidError('incomplete', 'The result has no RestrictedID.')

  const identity = identitySchema.safeParse({
    ...namesOf(card),
    birthDate: birthDateOf(card),
    placeOfBirth: placeOfBirthOf(find(card, 'PlaceOfBirth')),
    nationalities: [nationalityOf(card)],
    address: addressOf(find(card, 'PlaceOfResidence')),
    issuingCountry: 'DE',
  })
  if (identity.success) return { subjectId, identity: identity.data }
  throw new EidError('incomplete', `The card gives no usable ${identity.error.issues[0]?.path.join('.')}.`)
}

function checkReading(response: Element): void {
  // The schema has the first name, and a published example the second.
  const level = textAt(response, 'LevelOfAssuranceResult') ?? textAt(response, 'LevelOfAssuranceResponse')
  if (!HIGH_LEVELS.includes(level ?? '')) throw new EidError('too_weak', 'The level of assurance is not high.')

  // What was withheld must not pass for what the card does not have.
  const withheld = REQUIRED_OPERATIONS.find(
    (name) => !['ALLOWED', 'NOTONCHIP'].includes(textAt(response, 'OperationsAllowedByUser', name) ?? ''),
  )
  if (withheld) throw new EidError('incomplete', `${withheld} was not released.`)
}

function checkDocument(card: Element | undefined, now: Date): void {
  if (!DOCUMENT_TYPES.includes(textAt(card, 'DocumentType') ?? '') || alpha2Of(textAt(card, 'IssuingState')) !== 'DE') {
    throw new EidError('refused', 'The document is of an unknown type, or not German.')
  }
  // A time zone may follow the date. The card is good until its last day ends in Germany.
  const lastDay = textAt(card, 'DateOfExpiry')?.slice(0, 10) ?? ''
  const today = now.toLocaleDateString('sv', { timeZone: 'Europe/Berlin' })
  if (!isDate(lastDay)) throw new EidError('incomplete', 'The result has no DateOfExpiry.')
  if (lastDay < today) throw new EidError('refused', 'The document has expired.')
}

function namesOf(card: Element | undefined): Partial<Identity> {
  // Dashes or a plus sign stand for a name that the person does not have.
  const name = (field: string): string | undefined => textAt(card, field)?.replace(/^[-+\s]+$/, '') || undefined
  // A single name is the family name, whichever field holds it.
  const [familyName, givenName = ''] = [name('FamilyNames'), name('GivenNames')].filter(Boolean)
  return { familyName, givenName, birthFamilyName: name('BirthName') }
}

/** The card has spaces for an unknown month or day, and the PID has `00`. */
function birthDateOf(card: Element | undefined): string | undefined {
  const digits = find(card, 'DateOfBirth', 'DateString')?.textContent?.padEnd(8) ?? ''
  const [, year, month, day] = /^([12]\d{3})(\d\d| {2})(\d\d| {2})$/.exec(digits) ?? []
  const date = `${year}-${month}-${day}`.replaceAll(' ', '0')
  return isDate(date.replaceAll('-00', '-01')) ? date : undefined
}

const placeOfBirthOf = (place: Element | undefined): Identity['placeOfBirth'] => ({
  locality: textAt(place, 'FreetextPlace') ?? textAt(place, 'StructuredPlace', 'City'),
  country: alpha2Of(textAt(place, 'StructuredPlace', 'Country')),
})

/** Older identity cards hold none, but only Germans have one. The PID Rulebook has QS for stateless, QU for unknown. */
function nationalityOf(card: Element | undefined): string {
  const code = textAt(card, 'Nationality')
  if (!code && textAt(card, 'DocumentType') === 'ID') return 'DE'
  return code === 'XXA' ? 'QS' : (alpha2Of(code) ?? 'QU')
}

function addressOf(place: Element | undefined): Identity['address'] {
  const formatted = textAt(place, 'FreetextPlace')
  const parts = find(place, 'StructuredPlace')
  if (!parts) return formatted ? { formatted } : undefined
  return {
    street: textAt(parts, 'Street'),
    postalCode: textAt(parts, 'ZipCode'),
    locality: textAt(parts, 'City'),
    country: alpha2Of(textAt(parts, 'Country')),
  }
}
