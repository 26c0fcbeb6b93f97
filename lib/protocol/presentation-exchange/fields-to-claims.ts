import type { CredentialQuery } from '../dcql/query'
import type { ReadField } from './read-field'

const MAX_CLAIM_SETS = 32

/** The ids of one field's claims, best first. */
type Choice = { ids: string[]; optional: boolean }

const countOf = (choices: Choice[]): number =>
  choices.reduce((count, { ids, optional }) => count * (ids.length + Number(optional)), 1)

/** In such an order that the first set that can be met has each field's first path that leads anywhere. */
const everySet = (choices: Choice[]): string[][] =>
  choices.reduce<string[][]>(
    (sets, { ids, optional }) => sets.flatMap((set) => [...ids.map((id) => [...set, id]), ...(optional ? [set] : [])]),
    [[]],
  )

/** Where those are too many: the same path of every field, with all optional fields, all but one, or none. */
function likelySets(choices: Choice[]): string[][] {
  const columns = Array.from({ length: Math.max(...choices.map(({ ids }) => ids.length)) }, (_, column) => column)
  const setsWithout = (left: Choice[]) =>
    columns.map((column) =>
      choices.filter((choice) => !left.includes(choice)).flatMap(({ ids }) => ids[column] ?? ids.slice(0, 1)),
    )
  const optional = choices.filter((choice) => choice.optional)
  const fuller = optional.length > 0 ? [[], ...optional.map((choice) => [choice])].flatMap(setsWithout) : []
  return [...fuller.slice(0, MAX_CLAIM_SETS - columns.length), ...setsWithout(optional)]
}

/** No set holds two paths of one field, or lacks a field that is required. */
export function fieldsToClaims(fields: ReadField[]): Pick<CredentialQuery, 'claims' | 'claim_sets'> {
  if (fields.length === 0) return {}
  const read = fields.map(({ paths, values, intent_to_retain, optional }, field) => ({
    claims: paths.map((path, index) => ({ id: `${field}_${index}`, path, values, intent_to_retain })),
    optional,
  }))
  const claims = read.flatMap((field) => field.claims)
  const choices = read.map((field) => ({ ids: field.claims.map(({ id }) => id), optional: field.optional }))
  if (countOf(choices) === 1) return { claims }
  const sets = countOf(choices) <= MAX_CLAIM_SETS ? everySet(choices) : likelySets(choices)
  return { claims, claim_sets: sets.filter((set) => set.length > 0) }
}
