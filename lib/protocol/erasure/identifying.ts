import type { ClaimPath } from '@/lib/formats/credential'

// One rule for both sides, so that whoever a wallet lists as holding a person's data has a way to ask who they are.

/** True of so many people that they single out nobody. */
const COMMON =
  /^(age_over_\d+|age_equal_or_over|sex|gender|nationality|nationalities|(resident_)?country|issuing_(authority|country|jurisdiction)|un_distinguishing_sign)$/

/** Each narrows people down, and two may leave one. A row is one fact under its names in the formats. */
const PARTIAL = [
  ['given_name', 'birth_given_name', 'given_name_birth'],
  ['family_name', 'birth_family_name', 'family_name_birth'],
  ['birthdate', 'birth_date', 'age_in_years', 'age_birth_year'],
  ['place_of_birth', 'birth_place'],
  ['postal_code', 'resident_postal_code', 'locality', 'resident_city', 'region', 'resident_state'],
  ['date_of_issuance', 'issuance_date', 'issue_date', 'date_of_expiry', 'expiry_date'],
]

/** The claim's name without an mdoc's namespace or the address around it. */
function nameOf(path: ClaimPath): string {
  const [first = '', second] = path.filter((step) => typeof step === 'string')
  return second && (first === 'address' || first.includes('.')) ? second : first
}

export const narrowsDown = (path: ClaimPath): boolean => !COMMON.test(nameOf(path))

/** A claim that we do not know may well be a number or a name, so it counts by itself. */
export function canIdentify(paths: ClaimPath[]): boolean {
  const facts = paths.filter(narrowsDown).map((path) => PARTIAL.findIndex((row) => row.includes(nameOf(path))))
  return facts.includes(-1) || new Set(facts).size > 1
}
