import { describeIssues } from '@/lib/formats/parse'
import { type CredentialQuery, type DcqlQuery, dcqlQuerySchema } from '../dcql/query'
import { type Correspondence, currentFormat, type Definition } from './definition'
import { descriptorToQuery } from './descriptor-to-query'
import { Inexpressible } from './inexpressible'
import { requirementsToSets } from './requirements-to-sets'

/** A descriptor's own id where DCQL allows it, since transaction data refers to that. */
const queryIdOf = (id: string, index: number): string => (/^[a-z\d][\w-]{0,127}$/i.test(id) ? id : `_${index}`)

/** A filter on `$.vct` compares text, and so excludes the types that extend one. */
const withExactType = (query: CredentialQuery): CredentialQuery =>
  query.meta.vct_values ? { ...query, hasExactType: true } : query

const MAX_PURPOSE_LENGTH = 300

/** Each reason once, and short enough to leave room on the consent screen for what is shared. */
function joinPurposes(purposes: (string | undefined)[]): string | undefined {
  const characters = [...[...new Set(purposes.flatMap((purpose) => purpose?.trim() || []))].join(' · ')]
  const ending = characters.length > MAX_PURPOSE_LENGTH ? '…' : ''
  return characters.slice(0, MAX_PURPOSE_LENGTH).join('') + ending || undefined
}

/**
 * A query whose every answer meets the definition and holds nothing else, or throws `Inexpressible`.
 * `verifierFormats` count where the definition names none.
 */
export function definitionToQuery(
  definition: Definition,
  verifierFormats: string[] = [],
): { query: DcqlQuery; correspondence: Correspondence; purpose: string | undefined } {
  const all = definition.input_descriptors.map((descriptor, index) => ({
    descriptor,
    queryId: queryIdOf(descriptor.id, index),
    at: `input_descriptors.${index}`,
  }))
  const group = (name: string) =>
    all.filter(({ descriptor }) => descriptor.group?.includes(name)).map(({ queryId }) => queryId)
  const sets = definition.submission_requirements && requirementsToSets(definition.submission_requirements, group)

  const asked = all
    .filter(({ queryId }) => sets?.some(({ options }) => options.flat().includes(queryId)) ?? true)
    .map(({ descriptor, queryId, at }) => {
      const formats = descriptor.format ?? definition.format
      const wanted = descriptorToQuery(descriptor, formats ? Object.keys(formats) : verifierFormats, at)
      return { id: descriptor.id, purpose: descriptor.purpose, queryId, wanted }
    })
  const { data: query, error } = dcqlQuerySchema.safeParse({
    credentials: asked.map(({ queryId, wanted }) => ({ ...wanted, id: queryId, format: currentFormat(wanted.format) })),
    credential_sets: sets,
  })
  if (error) throw new Inexpressible('input_descriptors', `go beyond a DCQL query (${describeIssues(error)})`)

  const descriptors = asked.map(({ id, queryId, wanted }) => ({ id, queryId, format: wanted.format }))
  return {
    query: { ...query, credentials: query.credentials.map(withExactType) },
    correspondence: { definitionId: definition.id, descriptors },
    purpose: joinPurposes([definition, ...asked].map(({ purpose }) => purpose)),
  }
}
