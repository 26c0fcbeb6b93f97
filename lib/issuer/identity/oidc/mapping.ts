import { z } from 'zod'

const path = z.string().min(1)
const constant = z.strictObject({ value: z.union([z.string(), z.array(z.string())]) })
const choice = z.union([path, constant])

/** A claim's path, or a constant. */
export type Choice = z.infer<typeof choice>

/** The first claim that gives a usable value counts. `null` leaves the attribute out. */
const rule = (...defaults: string[]) =>
  z
    .union([choice, z.array(choice), z.null()], 'must be a claim, {"value": …}, a list of those, or null')
    .transform((given): Choice[] => [given ?? []].flat())
    .default(defaults)

const mandatoryRule = (...defaults: string[]) =>
  rule(...defaults).refine((choices) => choices.length > 0, 'cannot be left out')

/** The defaults are the claims of OpenID Connect Core and of OpenID Connect for Identity Assurance. */
const mappingSchema = z.strictObject(
  {
    // One claim only: a constant would make everyone the same person, and two claims could share a value.
    subject: z.string('must be the name of one claim').min(1, 'must be the name of one claim').default('sub'),
    family_name: mandatoryRule('family_name'),
    given_name: mandatoryRule('given_name'),
    birth_family_name: rule('birth_family_name'),
    birthdate: mandatoryRule('birthdate'),
    birth_locality: rule('place_of_birth.locality', 'place_of_birth'),
    birth_country: rule('place_of_birth.country'),
    nationalities: mandatoryRule('nationalities'),
    street_address: rule('address.street_address'),
    postal_code: rule('address.postal_code'),
    locality: rule('address.locality'),
    country: rule('address.country_code', 'address.country'),
    formatted_address: rule('address.formatted', 'address'),
  },
  { error: (issue) => (issue.code === 'unrecognized_keys' ? `has no attribute ${issue.keys.join(', ')}` : undefined) },
)

export type Mapping = z.output<typeof mappingSchema>
export type Attribute = Exclude<keyof Mapping, 'subject'>

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null

function parseObject(text: string): object | undefined {
  try {
    const value: unknown = JSON.parse(text)
    return isObject(value) && !Array.isArray(value) ? value : undefined
  } catch {
    return undefined
  }
}

export const mappingSetting = z
  .string()
  .default('{}')
  .transform((text, context): Mapping => {
    const given = parseObject(text)
    const result = given && mappingSchema.safeParse(given)
    if (result?.success) return result.data
    const problems = result?.error.issues.map(({ path: [name], message }) =>
      name === undefined ? message : `is wrong: ${String(name)} ${message}`,
    )
    for (const message of problems ?? ['must be a JSON object']) context.addIssue({ code: 'custom', message })
    return z.NEVER
  })

/** Dots lead into objects and lists. A claim's own name may hold dots too, as a URI does. */
export function valueAt(claims: unknown, path: string): unknown {
  if (!isObject(claims)) return undefined
  if (Object.hasOwn(claims, path)) return claims[path] ?? undefined
  return Object.keys(claims)
    .filter((name) => path.startsWith(`${name}.`))
    .map((name) => valueAt(claims[name], path.slice(name.length + 1)))
    .find((value) => value !== undefined)
}

export const pathsOf = (choices: Choice[]): string[] => choices.filter((choice) => typeof choice === 'string')

export const constantsOf = (choices: Choice[]): unknown[] =>
  choices.flatMap((choice) => (typeof choice === 'string' ? [] : [choice.value]))

export const attributeRules = ({ subject: _, ...rules }: Mapping): Choice[][] => Object.values(rules)
