import { z } from 'zod'

// For other parties' metadata, in which what cannot be read must not spoil the rest.

/** A member that counts as absent when it is malformed. */
export const ifReadable = <T>(schema: z.ZodType<T>): z.ZodOptional<z.ZodType<T | undefined>> =>
  schema.optional().catch(undefined).optional()

/** A list without its malformed entries. */
export const readableOf = <T>(entry: z.ZodType<T>): z.ZodType<T[]> =>
  z.array(ifReadable(entry)).transform((entries) => entries.filter((read) => read !== undefined))

export const optionalText = ifReadable(z.string())

export const optionalTexts = ifReadable(readableOf(z.string()))
