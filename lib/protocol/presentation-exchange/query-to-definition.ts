import { LEGACY_SD_JWT_VC_TYPE } from '@/lib/formats/sd-jwt/registered-claims'
import type { ClaimQuery, CredentialQuery, CredentialSetQuery, DcqlQuery } from '../dcql/query'
import type { Correspondence, Definition, Descriptor, Field, Requirement } from './definition'
import { Inexpressible } from './inexpressible'
import { printJsonPath } from './json-path'

const ALGORITHMS = ['ES256', 'ES384', 'ES512']

/** As the drafts spell them, in a descriptor's `format` and in `vp_formats` alike. */
export const DRAFT_FORMATS = {
  [LEGACY_SD_JWT_VC_TYPE]: { 'sd-jwt_alg_values': ALGORITHMS, 'kb-jwt_alg_values': ALGORITHMS },
  mso_mdoc: { alg: ALGORITHMS },
}

/** Annex B names an mdoc's type by the id of its descriptor. */
const descriptorId = ({ id, format, meta }: CredentialQuery): string =>
  format === 'mso_mdoc' ? (meta.doctype_value ?? id) : id

const formatOf = ({ format }: CredentialQuery) => (format === 'mso_mdoc' ? format : LEGACY_SD_JWT_VC_TYPE)

function filterFor(values: (string | number | boolean)[]): Field['filter'] {
  const [type, ...others] = new Set(values.map((value) => typeof value))
  return { ...(others.length === 0 && { type }), ...(values.length === 1 ? { const: values[0] } : { enum: values }) }
}

/** A wallet may send any of the optional fields, so the sets must want them all and accept none. */
function withOptional({ claims = [], claim_sets: sets }: CredentialQuery, at: string): [ClaimQuery, boolean][] {
  if (!sets) return claims.map((claim) => [claim, false])
  const named = [...new Set(sets.flat())]
  const needed = named.filter((id) => sets.every((set) => set.includes(id)))
  if (new Set(sets[0]).size < named.length || !sets.some((set) => new Set(set).size === needed.length)) {
    throw new Inexpressible(
      `${at}.claim_sets`,
      'can only make claims optional: put all claims in the first set, and add one with just those that every set has',
    )
  }
  return claims.filter(({ id = '' }) => named.includes(id)).map((claim) => [claim, !needed.includes(claim.id ?? '')])
}

function descriptorFor(query: CredentialQuery, at: string): Descriptor {
  if (query.multiple) throw new Inexpressible(`${at}.multiple`, 'cannot be said; ask for one credential')
  if (query.trusted_authorities) {
    throw new Inexpressible(`${at}.trusted_authorities`, 'cannot be said; leave it out and check issuer in the result')
  }
  const format = formatOf(query)
  const isMdoc = format === 'mso_mdoc'
  const fields = withOptional(query, at).map(
    ([{ path, values, intent_to_retain = false }, optional]): Field => ({
      path: [printJsonPath(path, isMdoc ? 'brackets' : 'dots')],
      ...(values && { filter: filterFor(values) }),
      ...(optional && { optional }),
      ...(isMdoc && { intent_to_retain }),
    }),
  )
  const type = isMdoc ? [] : [{ path: ['$.vct'], filter: filterFor(query.meta.vct_values ?? []) }]
  return {
    id: descriptorId(query),
    format: { [format]: DRAFT_FORMATS[format] },
    constraints: { limit_disclosure: 'required', fields: [...type, ...fields] },
  }
}

type Groups = [name: string, queryIds: string[]][]

function requirementFor({ options, required = true }: CredentialSetQuery, name: string): [Requirement, Groups] {
  const pick = { rule: 'pick' as const, ...(required ? { count: 1 } : { min: 0, max: 1 }) }
  if (required && options.length === 1) return [{ rule: 'all', from: name }, [[name, options.flat()]]]
  if (options.every((option) => option.length === 1)) return [{ ...pick, from: name }, [[name, options.flat()]]]
  const groups: Groups = options.map((option, index) => [`${name}_${index + 1}`, option])
  return [{ ...pick, from_nested: groups.map(([from]) => ({ rule: 'all', from })) }, groups]
}

/** Asks for what the query asks for and no more, or throws `Inexpressible`. */
export function queryToDefinition(
  { credentials, credential_sets: sets }: DcqlQuery,
  about: Pick<Definition, 'id' | 'purpose'>,
): { definition: Definition; correspondence: Correspondence } {
  const requirements = sets?.map((set, index) => requirementFor(set, `set_${index + 1}`))
  const groupsOf = ({ id }: CredentialQuery) =>
    requirements?.flatMap(([, groups]) => groups.filter(([, ids]) => ids.includes(id)).map(([name]) => name))
  // What no set names, DCQL never asks for.
  const asked = credentials.filter((query) => groupsOf(query)?.length !== 0)

  const descriptors = asked.map((query) => {
    const at = `credentials.${credentials.indexOf(query)}`
    if (asked.find((other) => descriptorId(other) === descriptorId(query)) !== query) {
      throw new Inexpressible(at, 'repeats a doctype, which can be asked for only once; join the two queries')
    }
    return { ...descriptorFor(query, at), group: groupsOf(query) }
  })
  return {
    definition: {
      ...about,
      input_descriptors: descriptors,
      submission_requirements: requirements?.map(([requirement]) => requirement),
    },
    correspondence: {
      definitionId: about.id,
      descriptors: asked.map((query) => ({ id: descriptorId(query), queryId: query.id, format: formatOf(query) })),
    },
  }
}
