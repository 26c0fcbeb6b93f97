import type { ClaimPath } from '@/lib/formats/credential'
import { LEGACY_SD_JWT_VC_TYPE, NOT_ATTRIBUTES, SD_JWT_VC_TYPE } from '@/lib/formats/sd-jwt/registered-claims'
import type { CredentialQuery } from '../dcql/query'
import { currentFormat, type Descriptor } from './definition'
import { fieldsToClaims } from './fields-to-claims'
import { Inexpressible } from './inexpressible'
import { type ReadField, readField } from './read-field'

type Wanted = Pick<CredentialQuery, 'meta' | 'claims' | 'claim_sets'>

const UNSAID_CONSTRAINTS = ['statuses', 'subject_is_issuer', 'same_subject']

const isAt = ({ paths }: ReadField, ...wanted: ClaimPath): boolean =>
  paths.some((path) => JSON.stringify(path) === JSON.stringify(wanted))

function sdJwtWanted(fields: ReadField[], at: string): Wanted {
  const [first, ...further] = fields.filter((field) => field.values && isAt(field, 'vct'))
  const types = first?.values?.filter((type) => further.every(({ values }) => values?.includes(type)))
  if (!types?.length) throw new Inexpressible(at, 'must name the type of credential, by const or enum for $.vct')

  // These come with every presentation, and a query cannot set conditions for them.
  const isGiven = ({ paths }: ReadField) => paths.some(([name]) => NOT_ATTRIBUTES.includes(String(name)))
  const condition = fields.find((field) => isGiven(field) && field.values && !isAt(field, 'vct'))
  if (condition) throw new Inexpressible(`${condition.at}.filter`, 'may only be about the type or an attribute')
  return { meta: { vct_values: types.map(String) }, ...fieldsToClaims(fields.filter((field) => !isGiven(field))) }
}

/** Before Annex B, the drafts had `$.mdoc.doctype`, `$.mdoc.namespace` and `$.mdoc.<element>`. */
function inAnnexBForm(id: string, fields: ReadField[]): { doctype: string; elements: ReadField[] } {
  const [doctype, namespace] = ['doctype', 'namespace'].map((name) =>
    fields.find((field) => field.values?.length === 1 && isAt(field, 'mdoc', name)),
  )
  if (!doctype || !namespace) return { doctype: id, elements: fields }
  const moved = (path: ClaimPath) => (path[0] === 'mdoc' ? [String(namespace.values), ...path.slice(1)] : path)
  const elements = fields.filter((field) => field !== doctype && field !== namespace)
  return {
    doctype: String(doctype.values),
    elements: elements.map((field) => ({ ...field, paths: field.paths.map(moved) })),
  }
}

function mdocWanted(id: string, fields: ReadField[]): Wanted {
  const { doctype, elements } = inAnnexBForm(id, fields)
  const odd = elements.find(({ paths }) => paths.some((path) => path.length !== 2 || typeof path[1] !== 'string'))
  if (odd) throw new Inexpressible(odd.at, "must be about a whole element of an mdoc: $['namespace']['element']")
  return { meta: { doctype_value: doctype }, ...fieldsToClaims(elements) }
}

/** Only the fields are ever shared, whatever `limit_disclosure` says. `format` is spelt as in `formats`. */
export function descriptorToQuery(
  { id, constraints }: Descriptor,
  formats: string[],
  at: string,
): Wanted & { format: string } {
  const sdJwt =
    formats.length > 0 ? formats.find((name) => currentFormat(name) === SD_JWT_VC_TYPE) : LEGACY_SD_JWT_VC_TYPE
  const mayBeMdoc = formats.includes('mso_mdoc')
  if (!sdJwt && !mayBeMdoc) return { format: 'unknown', meta: {} }

  const unsaid = UNSAID_CONSTRAINTS.find((name) => name in constraints)
  if (unsaid) throw new Inexpressible(`${at}.constraints.${unsaid}`, 'is not supported')
  const fields = (constraints.fields ?? []).map((field, index) => readField(field, `${at}.constraints.fields.${index}`))
  return sdJwt && (!mayBeMdoc || fields.some((field) => isAt(field, 'vct')))
    ? { format: sdJwt, ...sdJwtWanted(fields, at) }
    : { format: 'mso_mdoc', ...mdocWanted(id, fields) }
}
