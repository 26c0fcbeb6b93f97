import type { ClaimPath } from '@/lib/formats/credential'
import type { ClaimList } from '../log/log'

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

/** A claim that the wallet does not know may well be a number or a name, so it counts by itself. */
export function canIdentify(claims: ClaimList): boolean {
  const names = claims.flatMap((card) => card.claims.map(({ path }) => nameOf(path)))
  const facts = names.filter((name) => !COMMON.test(name)).map((name) => PARTIAL.findIndex((row) => row.includes(name)))
  return facts.includes(-1) || new Set(facts).size > 1
}
