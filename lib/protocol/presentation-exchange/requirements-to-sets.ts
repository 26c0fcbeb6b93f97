import type { CredentialSetQuery } from '../dcql/query'
import type { Requirement } from './definition'
import { Inexpressible } from './inexpressible'

const MAX_OPTIONS = 32

/** The ways to meet a requirement, each a list of query ids. An empty one says that nothing will do too. */
type Options = string[][]

type Group = (name: string) => string[]

/** Lazy, since there may be millions. */
function* combinations(members: Options[], count: number): Generator<string[]> {
  const [first, ...rest] = members
  if (count === 0) yield []
  else if (first && count <= members.length) {
    for (const option of first) for (const others of combinations(rest, count - 1)) yield [...option, ...others]
    yield* combinations(rest, count)
  }
}

function membersOf({ from = '', from_nested: nested }: Requirement, group: Group, at: string): Options[] {
  const members =
    nested?.map((inner, index) => optionsOf(inner, group, `${at}.from_nested.${index}`)) ??
    group(from).map((id) => [[id]])
  if (members.length === 0) throw new Inexpressible(`${at}.from`, 'names a group that no input descriptor is in')
  return members
}

/** A `pick` is met with as few as it allows. */
function optionsOf(requirement: Requirement, group: Group, at: string): Options {
  const members = membersOf(requirement, group, at)
  const { rule, count, min, max = Number.POSITIVE_INFINITY } = requirement
  const least = rule === 'all' ? members.length : (count ?? min ?? 0)
  if (least > members.length || (rule === 'pick' && least > max)) {
    throw new Inexpressible(at, 'picks more than it has or allows')
  }
  const options: Options = []
  for (const option of combinations(members, Math.max(least, 1))) {
    if (options.push([...new Set(option)]) > MAX_OPTIONS) {
      throw new Inexpressible(at, `can be met in more than ${MAX_OPTIONS} ways`)
    }
  }
  return least === 0 ? [[], ...options] : options
}

function setOf(options: Options): CredentialSetQuery {
  const filled = options.filter((option) => option.length > 0)
  return { options: filled, required: filled.length === options.length }
}

export function requirementsToSets(requirements: Requirement[], group: Group): CredentialSetQuery[] {
  return requirements.flatMap((requirement, index) => {
    const at = `submission_requirements.${index}`
    const members = membersOf(requirement, group, at)
    const { rule, count, min, max = members.length } = requirement
    // Where any number will do, each is a choice of its own.
    const isFree = rule === 'pick' && !count && !min && max >= members.length
    return isFree ? members.map((options) => setOf([[], ...options])) : setOf(optionsOf(requirement, group, at))
  })
}
