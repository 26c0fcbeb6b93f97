import { z } from 'zod'
import type { ClaimPath } from '@/lib/formats/credential'
import type { CredentialQuery, DcqlQuery } from '../dcql/query'
import { isOrExtends } from '../openid4vci/pid'

const typesSchema = z.object({ vct_values: z.array(z.string()).optional(), doctype_value: z.string().optional() })

export const registeredCredentialsSchema = z.array(
  z.object({
    format: z.string(),
    meta: typesSchema,
    claim: z.array(z.object({ path: z.array(z.union([z.string(), z.int(), z.null()])) })).default([]),
  }),
)

export type RegisteredCredentials = z.infer<typeof registeredCredentialsSchema>

const metaOf = (query: CredentialQuery): z.infer<typeof typesSchema> => typesSchema.catch({}).parse(query.meta)

/** The format decides which member counts, as it does when a wallet picks its credential. */
export const typesIn = ({ format, meta }: { format: string; meta: z.infer<typeof typesSchema> }): string[] =>
  format === 'mso_mdoc' ? [meta.doctype_value ?? []].flat() : (meta.vct_values ?? [])

/** A registration that allows exactly what a query asks for. */
export const registeredFor = (query: DcqlQuery): RegisteredCredentials =>
  query.credentials.map((credential) => ({
    format: credential.format,
    meta: metaOf(credential),
    claim: (credential.claims ?? []).map(({ path }) => ({ path })),
  }))

/** A registered path covers all that lies under it. */
export const covers = (registered: ClaimPath, asked: ClaimPath): boolean =>
  registered.length <= asked.length &&
  registered.every((step, index) => step === asked[index] || (step === null && typeof asked[index] === 'number'))

/** What a query asks beyond a registration. The empty path stands for a credential type that is not registered. */
export function unregisteredClaims(query: DcqlQuery, registered: RegisteredCredentials | undefined): ClaimPath[] {
  if (!registered) return []
  const paths = query.credentials.flatMap((credential) =>
    typesIn(credential).flatMap((type) => {
      const entries = registered.filter(
        (entry) => entry.format === credential.format && typesIn(entry).some((own) => isOrExtends(type, own)),
      )
      const asked: ClaimPath[] = credential.claims?.map(({ path }) => path) ?? (entries.length === 0 ? [[]] : [])
      return asked.filter((path) => !entries.some(({ claim }) => claim.some((allowed) => covers(allowed.path, path))))
    }),
  )
  return [...new Map(paths.map((path) => [JSON.stringify(path), path])).values()]
}
