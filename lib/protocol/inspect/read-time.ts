import { z } from 'zod'
import { CheckError } from '@/lib/formats/check-error'
import { fromSeconds } from '@/lib/formats/time'

const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)?)? ?(?:Z|UTC|GMT|([+-]\d\d):?(\d\d)?)?$/i

/** ISO 8601, in UTC unless it has an offset, or a count since 1970. Nothing that could be read in two ways. */
export function readTime(given: string): Date {
  const text = given.replace(/["'‘’“”]/g, '').trim()
  if (text.toLowerCase() === 'now') return new Date()
  if (/^@?\d{9,10}(\.\d+)?$/.test(text)) return fromSeconds(Number(text.replace('@', '')))
  if (/^\d{12,13}$/.test(text)) return new Date(Number(text))
  const [, day, minute = '00:00', second = ':00', offsetHours = '+00', offsetMinutes = '00'] = ISO.exec(text) ?? []
  const iso = z.iso.datetime({ offset: true }).safeParse(`${day}T${minute}${second}${offsetHours}:${offsetMinutes}`)
  if (!iso.success) {
    throw new CheckError(
      'malformed',
      'Write the time as 2026-01-31T12:00:00Z, as 2026-01-31, or in seconds since 1970.',
    )
  }
  return new Date(iso.data)
}
