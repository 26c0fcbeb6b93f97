import { z } from 'zod'

const END_OF_YEAR_9999 = 253_402_300_799

/** Seconds since 1970, as JWT and CWT count them, within what a `Date` can hold. */
export const numericDateSchema: z.ZodType<number> = z.number().min(0).max(END_OF_YEAR_9999)
