import { z } from 'zod'
import { CREDENTIAL_FORMATS } from '@/lib/formats/credential'
import { CATALOGUE } from '@/lib/protocol/credential-catalogue'
import { parseUrl } from '@/lib/protocol/urls'
import type { Application } from './application'
import { claimPathOf } from './registered-use'
import { contactUri, domainName, emailAddress, line, nameLine, orEmpty, phoneNumber, webAddress } from './values'

// The form runs this too, to show every problem at once.

export const MAX_USES = 10
export const MAX_CUSTOM_TYPES = 5

/** The European Economic Area, where the GDPR's supervisory authorities are. */
export const COUNTRIES: string[] =
  'AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IS IT LI LT LU LV MT NL NO PL PT RO SE SI SK'.split(' ')

export type Rules = { isDemo: boolean; reservedHosts: string[] }

/** `field` is a path such as `redirectUris.1`; `code` is a key of `developer.problems`. */
export type Problem = { field: string; code: string }

const listOf = <T>(entry: z.ZodType<T>, min: number, max: number) =>
  z.array(z.unknown()).min(min, 'required').max(max, 'too_many').pipe(z.array(entry))

const distinct = (list: string[]): string[] => [...new Set(list)]

const customSchema = z
  .object({ format: z.enum(CREDENTIAL_FORMATS), type: line(200), claims: listOf(line(200), 1, 30) })
  .superRefine((custom, context) => {
    for (const [index, text] of custom.claims.entries()) {
      if (!claimPathOf(text, custom))
        context.addIssue({ code: 'custom', message: 'not_claim', path: ['claims', index] })
    }
  })

const tickedSchema = z
  .strictObject(
    Object.fromEntries(
      CATALOGUE.map(({ id, claims }) => {
        const names = claims.map(({ name }) => name)
        const inOrder = (given: string[]) => names.filter((name) => given.includes(name))
        return [id, listOf(z.enum(names), 0, 100).transform(inOrder).default([])]
      }),
    ),
  )
  .transform((ticked) => Object.fromEntries(Object.entries(ticked).filter(([, names]) => names.length > 0)))

const useSchema = z.object({
  id: line(40).regex(/^[a-z0-9_-]*$/, 'not_id'),
  purpose: line(300),
  ticked: tickedSchema.default({}),
  custom: listOf(customSchema, 0, MAX_CUSTOM_TYPES).default([]),
})

const usesSchema = listOf(useSchema, 1, MAX_USES).superRefine((uses, context) => {
  for (const [index, { id }] of uses.entries()) {
    const isRepeated = uses.findIndex((use) => use.id === id) < index
    if (isRepeated) context.addIssue({ code: 'custom', message: 'id_repeated', path: [index, 'id'] })
  }
})

const authoritySchema = (isDemo: boolean) =>
  z
    .object({
      name: line(200),
      country: z.enum(COUNTRIES, 'no_country'),
      email: orEmpty(emailAddress),
      phone: orEmpty(phoneNumber),
      uri: orEmpty(webAddress(isDemo)),
    })
    .refine(({ email, phone, uri }) => email || phone || uri, { error: 'no_contact', path: ['uri'] })

function schemaFor({ isDemo, reservedHosts }: Rules, domains: string[]): z.ZodType<Application> {
  const ownAddress = webAddress(isDemo)
    .refine((url) => domains.includes(parseUrl(url)?.hostname ?? ''), 'off_domain')
    .refine((url) => !url.includes('#'), 'has_fragment')
  const domain = domainName(isDemo).refine((name) => !reservedHosts.includes(name), 'reserved_domain')
  return z.object({
    legalName: nameLine(200),
    name: nameLine(64),
    url: ownAddress,
    domains: listOf(domain, 1, 10).transform(distinct),
    redirectUris: listOf(ownAddress, 0, 20).transform(distinct),
    privacyPolicy: webAddress(isDemo),
    supportUris: listOf(contactUri(isDemo), 1, 5).transform(distinct),
    supervisoryAuthority: authoritySchema(isDemo),
    intendedUses: usesSchema,
  })
}

/** The application in its usual spelling, or all that is wrong with it. */
export function checkApplication(given: unknown, rules: Rules): { application: Application } | { problems: Problem[] } {
  const listed = z.object({ domains: z.array(z.unknown()).max(100) }).safeParse(given).data?.domains ?? []
  const domains = listed.flatMap((name) => domainName(rules.isDemo).safeParse(name).data ?? [])
  const result = schemaFor(rules, domains).safeParse(given, { error: () => 'malformed' })
  if (result.success) return { application: result.data }
  return { problems: result.error.issues.map(({ path, message }) => ({ field: path.join('.'), code: message })) }
}
