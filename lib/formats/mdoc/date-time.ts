import { z } from 'zod'
import { Tagged } from '../cose/cbor'

const DATE_TIME_TAG = 0

/** ISO 18013-5 allows no fraction of a second and no offset. */
export const toDateTime = (date: Date): Tagged => new Tagged(DATE_TIME_TAG, date.toISOString().replace(/\.\d+Z$/, 'Z'))

/** Some issuers send fractions and offsets all the same. */
export const dateTimeSchema: z.ZodType<Date> = z
  .custom<Tagged>((value) => value instanceof Tagged && value.tag === DATE_TIME_TAG, 'expected tag 0')
  .transform(({ value }): unknown => value)
  .pipe(z.iso.datetime({ offset: true }))
  .transform((text) => new Date(text))
  .pipe(z.date())
