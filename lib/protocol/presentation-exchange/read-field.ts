import type { ClaimPath } from '@/lib/formats/credential'
import type { ClaimQuery } from '../dcql/query'
import type { Field } from './definition'
import { Inexpressible } from './inexpressible'
import { parseJsonPath } from './json-path'

/** A field in DCQL's terms. The first of its paths that leads anywhere counts. `at` is its place in the definition. */
export type ReadField = Pick<ClaimQuery, 'values' | 'intent_to_retain'> & {
  paths: ClaimPath[]
  optional: boolean
  at: string
}

/** `type` narrows nothing that a person could care about, and the rest of these are remarks. */
const PASSED_OVER = ['type', 'title', 'description', '$schema', '$comment']

const isValue = (value: unknown): value is string | number | boolean =>
  typeof value === 'string' || typeof value === 'boolean' || Number.isSafeInteger(value)

const keywordsOf = (filter: object): string[] => Object.keys(filter).filter((name) => !PASSED_OVER.includes(name))

/** To pass over a condition would share a value that the verifier said it does not want. */
function valuesOf(filter: NonNullable<Field['filter']>, at: string): ClaimQuery['values'] {
  const keywords = keywordsOf(filter)
  if (keywords.length === 0) return undefined
  const values = 'const' in filter ? [filter.const] : filter.enum
  if (keywords.length > 1 || !Array.isArray(values) || !values.every(isValue)) {
    throw new Inexpressible(at, 'may only have const or enum, with text, integers or booleans')
  }
  return values
}

export function readField(field: Field, at: string): ReadField {
  const { filter = {}, optional = false, intent_to_retain } = field
  if (field.predicate !== undefined) {
    throw new Inexpressible(`${at}.predicate`, 'asks for a yes or no in place of a value, which no credential can give')
  }
  const { contains } = filter
  const ofEntries =
    keywordsOf(filter).length === 1 && typeof contains === 'object' && contains ? { ...contains } : undefined
  const paths = field.path.map((text, index) => {
    const path = parseJsonPath(text)
    if (!path) throw new Inexpressible(`${at}.path.${index}`, 'must name one claim, by names, indices and [*] alone')
    return ofEntries ? [...path, null] : path
  })
  return { paths, values: valuesOf(ofEntries ?? filter, `${at}.filter`), intent_to_retain, optional, at }
}
