import { z } from 'zod'
import { isCeremony } from '@/lib/protocol/pseudonym/ceremony'
import { typesIn } from '@/lib/protocol/registration/registered-claims'
import type { Question } from './question'

/** What the log says of a request: names, and none of the values that a query or a transaction may hold. */
export const askedSchema = z.object({
  intendedUse: z.string().optional(),
  preset: z.string().optional(),
  profile: z.string().optional(),
  pseudonym: z.enum(['register', 'sign_in']).optional(),
  sameDevice: z.boolean().optional(),
  credentials: z.array(
    z.object({
      id: z.string(),
      format: z.string(),
      types: z.array(z.string()),
      claims: z.array(z.array(z.union([z.string(), z.number(), z.null()]))),
    }),
  ),
  transactionTypes: z.array(z.string()).optional(),
})

export type Asked = z.infer<typeof askedSchema>

export function askedText(question: Partial<Question>): string {
  const { intendedUse, preset, profile, pseudonym, redirectUri, query, transactions } = question
  return JSON.stringify({
    intendedUse,
    preset,
    profile,
    pseudonym: pseudonym?.action,
    sameDevice: query && redirectUri !== undefined,
    credentials: (query?.credentials ?? [])
      .filter((credential) => !isCeremony(credential))
      .map((credential) => ({
        id: credential.id,
        format: credential.format,
        types: typesIn(credential),
        claims: (credential.claims ?? []).map(({ path }) => path),
      })),
    transactionTypes: transactions?.map(({ type }) => type),
  } satisfies Asked)
}
