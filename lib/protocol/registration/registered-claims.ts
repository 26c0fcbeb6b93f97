import { z } from 'zod'
import type { ClaimPath } from '@/lib/formats/credential'
import type { CredentialQuery, DcqlQuery } from '../dcql/query'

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

const typesIn = ({ vct_values = [], doctype_value }: z.infer<typeof typesSchema>): string[] =>
  doctype_value === undefined ? vct_values : [doctype_value]

/** A registration that allows exactly what a query asks for. */
export const registeredFor = (query: DcqlQuery): RegisteredCredentials =>
  query.credentials.map((credential) => ({
    format: credential.format,
    meta: metaOf(credential),
    claim: (credential.claims ?? []).map(({ path }) => ({ path })),
  }))

/** A registered path covers all that lies under it. */
const covers = (registered: ClaimPath, asked: ClaimPath): boolean =>
  registered.length <= asked.length &&
  registered.every((step, index) => step === asked[index] || (step === null && typeof asked[index] === 'number'))

/** What a query asks beyond a registration. The empty path stands for a credential type that is not registered. */
export function unregisteredClaims(query: DcqlQuery, registered: RegisteredCredentials | undefined): ClaimPath[] {
  if (!registered) return []
  const paths = query.credentials.flatMap((credential) =>
    typesIn(metaOf(credential)).flatMap((type) => {
      const entries = registered.filter(
        ({ format, meta }) => format === credential.format && typesIn(meta).includes(type),
      )
      const asked: ClaimPath[] = credential.claims?.map(({ path }) => path) ?? (entries.length === 0 ? [[]] : [])
      return asked.filter((path) => !entries.some(({ claim }) => claim.some((allowed) => covers(allowed.path, path))))
    }),
  )
  return [...new Map(paths.map((path) => [JSON.stringify(path), path])).values()]
}
