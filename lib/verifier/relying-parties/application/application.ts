import { z } from 'zod'
import { CREDENTIAL_FORMATS } from '@/lib/formats/credential'

const useSchema = z.object({
  id: z.string(),
  purpose: z.string(),
  /** The names of claims, by the id of their entry in the catalogue. */
  ticked: z.record(z.string(), z.array(z.string())),
  /** Types outside the catalogue, with their claims as typed. */
  custom: z.array(z.object({ format: z.enum(CREDENTIAL_FORMATS), type: z.string(), claims: z.array(z.string()) })),
})

/** A registration as a developer fills it in. What is left out is the empty string. */
export const applicationSchema = z.object({
  legalName: z.string(),
  name: z.string(),
  url: z.string(),
  domains: z.array(z.string()),
  redirectUris: z.array(z.string()),
  privacyPolicy: z.string(),
  supportUris: z.array(z.string()),
  supervisoryAuthority: z.object({
    name: z.string(),
    country: z.string(),
    email: z.string(),
    phone: z.string(),
    uri: z.string(),
  }),
  intendedUses: z.array(useSchema),
})

export type Application = z.infer<typeof applicationSchema>
export type AppliedUse = z.infer<typeof useSchema>
export type CustomType = AppliedUse['custom'][number]

export const APPLICATION_FIELDS: (keyof Application)[] = applicationSchema.keyof().options

export const changedFields = (before: Application, after: Application): (keyof Application)[] =>
  APPLICATION_FIELDS.filter((field) => JSON.stringify(before[field]) !== JSON.stringify(after[field]))
