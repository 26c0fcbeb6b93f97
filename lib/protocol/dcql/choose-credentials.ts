import type { DcqlQuery } from './query'

/**
 * The credential queries to answer, out of those that can be: the first whole option of each required set.
 * Optional sets count only where no set is required. Nothing if the query cannot be met, or only by silence.
 */
export function chooseCredentials(query: DcqlQuery, available: Set<string>): Set<string> | undefined {
  const sets = query.credential_sets ?? [{ options: [query.credentials.map(({ id }) => id)] }]
  const required = sets.filter((set) => set.required !== false)
  const options = (required.length > 0 ? required : sets).map((set) =>
    set.options.find((option) => option.every((id) => available.has(id))),
  )
  if (required.length > 0 && options.includes(undefined)) return undefined
  const chosen = new Set(options.flatMap((option) => option ?? []))
  return chosen.size > 0 ? chosen : undefined
}
