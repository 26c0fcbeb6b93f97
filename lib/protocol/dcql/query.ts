// DCQL of OpenID4VP 1.0, section 6. The `dcql` package refuses formats that it does not know, which a wallet
// has to skip, sets no limits, and would bring a second schema library into the browser.
import { z } from 'zod'
import type { ClaimPath } from '@/lib/formats/credential'

export type ClaimQuery = {
  id?: string
  path: ClaimPath
  values?: (string | number | boolean)[]
  intent_to_retain?: boolean
}

export type CredentialQuery = {
  id: string
  format: string
  meta: { vct_values?: string[]; doctype_value?: string; [name: string]: unknown }
  multiple?: boolean
  require_cryptographic_holder_binding?: boolean
  trusted_authorities?: { type: string; values: string[] }[]
  claims?: ClaimQuery[]
  claim_sets?: string[][]
  /** Not DCQL, and never read from the wire: no type that extends one of `vct_values` will do. */
  hasExactType?: true
}

export type CredentialSetQuery = { options: string[][]; required?: boolean }

export type DcqlQuery = { credentials: CredentialQuery[]; credential_sets?: CredentialSetQuery[] }

type Context = z.RefinementCtx<unknown>

const listOf = <T>(entry: z.ZodType<T>, max: number) => z.array(entry).min(1).max(max)

const text = z.string().min(1).max(512)

const id = z
  .string()
  .max(128)
  .regex(/^[\w-]+$/, 'may hold only letters, digits, _ and -')

const claimQuerySchema = z.object({
  id: id.optional(),
  path: listOf(z.union([z.string().max(256), z.int().nonnegative(), z.null()], 'must be a name, an index or null'), 16),
  values: listOf(
    z.union([z.string().max(1024), z.int(), z.boolean()], 'must be text, an integer or a boolean'),
    256,
  ).optional(),
  intent_to_retain: z.boolean().optional(),
})

const refuse = (context: Context, path: (string | number)[], message: string): void =>
  context.addIssue({ code: 'custom', path, message })

function checkUniqueIds(context: Context, list: string, entries: { id?: string }[]): void {
  entries.forEach((entry, index) => {
    const isRepeat = entry.id !== undefined && entries.findIndex((other) => other.id === entry.id) < index
    if (isRepeat) refuse(context, [list, index, 'id'], 'is used twice')
  })
}

function checkOptions(
  context: Context,
  path: (string | number)[],
  options: string[][],
  known: { id?: string }[],
): void {
  const ids = new Set(known.map((entry) => entry.id))
  options.forEach((option, index) => {
    const unknown = option.findIndex((name) => !ids.has(name))
    if (unknown >= 0) refuse(context, [...path, index, unknown], 'names an id that the query does not define')
  })
}

function checkFormat({ format, meta, claims = [] }: CredentialQuery, context: Context): void {
  if (format === 'dc+sd-jwt' && !meta.vct_values) refuse(context, ['meta', 'vct_values'], 'is required for dc+sd-jwt')
  if (format !== 'mso_mdoc') return
  if (!meta.doctype_value) refuse(context, ['meta', 'doctype_value'], 'is required for mso_mdoc')
  claims.forEach(({ path }, index) => {
    const isElement = path.length === 2 && path.every((step) => typeof step === 'string')
    if (!isElement) refuse(context, ['claims', index, 'path'], 'must be [namespace, element] for mso_mdoc')
  })
}

function checkClaims({ claims, claim_sets }: CredentialQuery, context: Context): void {
  checkUniqueIds(context, 'claims', claims ?? [])
  if (!claim_sets) return
  if (!claims) {
    refuse(context, ['claim_sets'], 'is allowed only with claims')
    return
  }
  claims.forEach((claim, index) => {
    if (claim.id === undefined) refuse(context, ['claims', index, 'id'], 'is required with claim_sets')
  })
  checkOptions(context, ['claim_sets'], claim_sets, claims)
}

const credentialQuerySchema = z
  .object({
    // The id becomes a member name in `vp_token`, where JavaScript would swallow this one.
    id: id.refine((name) => name !== '__proto__', 'is reserved'),
    format: text,
    meta: z.looseObject(
      { vct_values: listOf(text, 64).optional(), doctype_value: text.optional() },
      'must name the type: vct_values for dc+sd-jwt, doctype_value for mso_mdoc',
    ),
    multiple: z.boolean().optional(),
    require_cryptographic_holder_binding: z.boolean().optional(),
    trusted_authorities: listOf(z.object({ type: text, values: listOf(text, 256) }), 16).optional(),
    claims: listOf(claimQuerySchema, 128).optional(),
    claim_sets: listOf(listOf(id, 128), 32).optional(),
  })
  .superRefine((query, context) => {
    checkFormat(query, context)
    checkClaims(query, context)
  })

/** Unknown members are dropped and defaults are left unstated, so the result can go on the wire as it is. */
export const dcqlQuerySchema: z.ZodType<DcqlQuery> = z
  .object({
    credentials: listOf(credentialQuerySchema, 32),
    credential_sets: listOf(
      z.object({ options: listOf(listOf(id, 32), 32), required: z.boolean().optional() }),
      32,
    ).optional(),
  })
  .superRefine(({ credentials, credential_sets = [] }, context) => {
    checkUniqueIds(context, 'credentials', credentials)
    credential_sets.forEach(({ options }, index) => {
      checkOptions(context, ['credential_sets', index, 'options'], options, credentials)
    })
  })
