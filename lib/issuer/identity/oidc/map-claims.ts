import { identitySchema } from '../identity'
import type { Identified, RemoteFailure } from '../identity-source'
import { type Attribute, attributeRules, constantsOf, isObject, pathsOf, valueAt } from './mapping'
import {
  readBirthDate,
  readCountry,
  readGivenName,
  readNationalities,
  readPostalCode,
  readSubject,
  readText,
} from './read-values'
import type { OidcSettings } from './settings'

type Settings = Pick<OidcSettings, 'mapping' | 'trustFramework' | 'issuingCountry'>

/** The claims of the ID token, and then any of the UserInfo endpoint. */
type Answers = unknown[]

/** Under a trust framework only what was verified by it counts, never the plain claims beside that. */
function attributeSets(answers: Answers, trustFramework: string | undefined): unknown[] {
  if (!trustFramework) return answers
  return answers
    .flatMap((claims) => valueAt(claims, 'verified_claims'))
    .filter((verified) => valueAt(verified, 'verification.trust_framework') === trustFramework)
    .map((verified) => valueAt(verified, 'claims'))
    .filter(isObject)
}

const valuesAt = (sets: unknown[], path: string): unknown[] =>
  sets.map((claims) => valueAt(claims, path)).filter((value) => value !== undefined)

/** Whether the ID token alone has something for every rule that names a claim. */
export function holdsEverything(claims: unknown, { mapping, trustFramework }: Settings): boolean {
  const sets = attributeSets([claims], trustFramework)
  const isThere = (paths: string[]) => paths.length === 0 || paths.some((path) => valuesAt(sets, path).length > 0)
  return valueAt(claims, mapping.subject) !== undefined && attributeRules(mapping).map(pathsOf).every(isThere)
}

export function mapClaims(answers: Answers, settings: Settings, now: Date): Identified | RemoteFailure {
  const { mapping, trustFramework, issuingCountry } = settings
  const sets = attributeSets(answers, trustFramework)
  if (sets.length === 0) {
    return { failure: 'incomplete', detail: `There are no verified_claims of the trust framework ${trustFramework}.` }
  }

  function read<T>(attribute: Attribute, reader: (value: unknown) => T | undefined): T | undefined {
    const claimed = pathsOf(mapping[attribute]).flatMap((path) => valuesAt(sets, path))
    // A constant stands in for a claim that is absent, never for one that says something else.
    const values = claimed.length > 0 ? claimed : constantsOf(mapping[attribute])
    return values.map(reader).find((value) => value !== undefined)
  }

  const subjectId = readSubject(valuesAt(answers, mapping.subject)[0])
  const address = {
    street: read('street_address', readText),
    postalCode: read('postal_code', readPostalCode),
    locality: read('locality', readText),
    country: read('country', readCountry),
    formatted: read('formatted_address', readText),
  }
  const person = {
    familyName: read('family_name', readText),
    givenName: read('given_name', readGivenName),
    birthFamilyName: read('birth_family_name', readText),
    birthDate: read('birthdate', (value) => readBirthDate(value, now)),
    placeOfBirth: { locality: read('birth_locality', readText), country: read('birth_country', readCountry) },
    nationalities: read('nationalities', readNationalities),
    address: Object.values(address).some(Boolean) ? address : undefined,
    issuingCountry,
  }

  const lacks = (value: unknown, ...attributes: Attribute[]): string[] => {
    const paths = attributes.flatMap((attribute) => pathsOf(mapping[attribute]))
    const state = paths.some((path) => valuesAt(sets, path).length > 0) ? 'unusable' : 'missing'
    return value === undefined ? [`${attributes.join(' or ')} is ${state} (claims: ${paths.join(', ')}).`] : []
  }
  // The PID would say that no place is known, which is untrue of one that merely cannot be read.
  const namesBirthplace = [...pathsOf(mapping.birth_locality), ...pathsOf(mapping.birth_country)]
    .flatMap((path) => valuesAt(sets, path))
    .some((value) => !isObject(value) && String(value).trim() !== '')
  const birthplace = person.placeOfBirth.locality ?? person.placeOfBirth.country
  const problems = [
    ...(subjectId ? [] : [`subject is missing or unusable (claim: ${mapping.subject}).`]),
    ...lacks(person.familyName, 'family_name'),
    ...lacks(person.givenName, 'given_name'),
    ...lacks(person.birthDate, 'birthdate'),
    ...(namesBirthplace ? lacks(birthplace, 'birth_locality', 'birth_country') : []),
    ...lacks(person.nationalities, 'nationalities'),
  ]
  return subjectId && problems.length === 0
    ? { subjectId, identity: identitySchema.parse(person) }
    : { failure: 'incomplete', detail: problems.join(' ') }
}
