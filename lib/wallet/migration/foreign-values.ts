import { z } from 'zod'
import type { Localised } from '../cards/card-view'
import { plainText } from '../plain-text'

// TS10's model and its examples spell several members differently. These schemas take either.

const MAX_TEXT = 4000

export const oneOrMany = <T>(schema: z.ZodType<T>): z.ZodType<T[]> =>
  z.union([z.array(schema), schema.transform((one) => [one])])

export const multiLangSchema: z.ZodType<Localised> = z.union([
  z.string().transform((text) => ({ '': text })),
  oneOrMany(z.object({ lang: z.string(), content: z.string() })).transform((texts) =>
    Object.fromEntries(texts.map(({ lang, content }) => [lang, content])),
  ),
])

export const identifierSchema: z.ZodType<string | undefined> = oneOrMany(
  z.union([z.string(), z.object({ identifier: z.string() }).transform(({ identifier }) => identifier)]),
).transform(([first]) => first)

/** The same value with all of its text plain and of bounded length. */
export const withPlainText = <T>(value: T): T =>
  JSON.parse(
    JSON.stringify(value, (_, member) => (typeof member === 'string' ? plainText(member).slice(0, MAX_TEXT) : member)),
  )
