import { z } from 'zod'

/** Printable ASCII of bounded length: safe in a header, a URL parameter and a database column. */
export const asciiText = (max: number): z.ZodString =>
  z
    .string()
    .min(1)
    .max(max)
    .regex(/^[\x20-\x7e]*$/, 'must be printable ASCII')

/** A JWT's NumericDate, within the years that a `Date` and a database can hold. */
export const numericDate: z.ZodNumber = z.number().min(0).max(253_402_300_799)

/** A SHA-256 hash in base64url. */
export const sha256Text: z.ZodString = z.string().regex(/^[\w-]{43}$/, 'must be 32 bytes in base64url')

export const audienceSchema = z.union([z.string(), z.array(z.string())])

export const isAudience = (aud: string | string[], expected: string): boolean => [aud].flat().includes(expected)

/** A parameter whose value is JSON text. */
export const jsonText = <T>(schema: z.ZodType<T>): z.ZodType<T, string> =>
  z
    .string()
    .transform((text, context): unknown => {
      try {
        return JSON.parse(text)
      } catch {
        context.addIssue({ code: 'custom', message: 'must be JSON' })
        return z.NEVER
      }
    })
    .pipe(schema)

/** A strict object whose refusal says which members there are. */
export const onlyMembers = <Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> =>
  z.strictObject(shape, {
    error: ({ code }) =>
      code === 'unrecognized_keys' ? `is not known; the members are ${Object.keys(shape).join(', ')}` : undefined,
  })
