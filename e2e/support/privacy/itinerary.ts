import { LIBRARY_QUERY } from '../../http/credentials/wallets'
import { mdocQuery, sdJwtQuery } from '../relying-party'
import type { Answering } from './holders'
import type { Site } from './world'

/** The claims that a visit can ask for and that differ between people. */
export type Claims = { familyName: string; givenName: string; birthDate: string; memberNumber: string }

export type Visit = {
  title: string
  at: Site
  way?: Answering['way']
  query?: object
  discloses?: readonly (keyof Claims)[]
  pseudonym?: { name: string; action: 'register' | 'sign_in' }
}

const age = { query: sdJwtQuery(['age_equal_or_over', '18']) }
const mdocAge = { query: mdocQuery('age_over_18') }
const name = { query: sdJwtQuery(['family_name'], ['given_name']), discloses: ['familyName', 'givenName'] as const }
const birth = { query: sdJwtQuery(['birthdate']), discloses: ['birthDate'] as const }
const mdocName = { query: mdocQuery('family_name'), discloses: ['familyName'] as const }
const member = { query: { credentials: [LIBRARY_QUERY] }, discloses: ['memberNumber'] as const }

const register = (pseudonym: string) => ({ pseudonym: { name: pseudonym, action: 'register' as const } })
const signIn = (pseudonym: string) => ({ pseudonym: { name: pseudonym, action: 'sign_in' as const } })

export const AGE_CHECK: Visit = { title: 'age at the cinema', at: 'cinema', ...age }

/** What everyone does, in turns. The eighth SD-JWT copy of the PID brings a refill, and the last visits use new ones. */
export const ITINERARY: Visit[] = [
  AGE_CHECK,
  { title: 'age at the cinema again', at: 'cinema', ...age },
  { title: 'name at the bank', at: 'bank', ...name },
  { title: 'birth date at the bank', at: 'bank', ...birth },
  { title: 'mdoc age at the cinema', at: 'cinema', ...mdocAge },
  { title: 'mdoc name at the bank', at: 'bank', ...mdocName },
  { title: 'library card at the cinema', at: 'cinema', ...member },
  { title: 'library card at the forum', at: 'forum', ...member },
  { title: 'pseudonym at the forum', at: 'forum', ...register('first at the forum') },
  { title: 'sign-in at the forum', at: 'forum', ...signIn('first at the forum') },
  { title: 'age added at the forum', at: 'forum', ...age, ...signIn('first at the forum') },
  { title: 'second pseudonym at the forum', at: 'forum', ...age, ...register('second at the forum') },
  { title: 'pseudonym with mdoc age at the bank', at: 'bank', ...mdocAge, ...register('at the bank') },
  { title: 'age at the forum', at: 'forum', ...age },
  { title: 'name at the cinema', at: 'cinema', ...name },
  { title: 'birth date at the forum', at: 'forum', ...birth },
  { title: "mdoc age by the forum's link", at: 'forum', way: 'link', ...mdocAge },
  { title: "age on the bank's hosted page", at: 'bank', way: 'hosted', ...age },
  { title: "age on the cinema's hosted page", at: 'cinema', way: 'hosted', ...age },
]
