import { isDate } from '../../types/claim-date'
import { alpha2Of, isAlpha2 } from '../icao-country'

// Each reader turns a claim's value into what a PID holds, or gives undefined.

/** The PID Rulebook's codes for the stateless and for an unknown nationality, by those of ICAO Doc 9303. */
const NO_NATIONALITY = new Map(Object.entries({ XXA: 'QS', QS: 'QS', XXX: 'QU', QU: 'QU' }))

/** Where the EU's codes are not ISO's. */
const EU_CODES = new Map(Object.entries({ EL: 'GR', UK: 'GB' }))

/** The lines of a street address become one. */
export function readText(value: unknown): string | undefined {
  if (typeof value !== 'string') return undefined
  const text = value.trim().replace(/\s*[\r\n]\s*/g, ', ')
  return /^[^\p{Cc}\p{Cs}]+$/u.test(text) && text.length <= 150 ? text : undefined
}

export const readGivenName = (value: unknown): string | undefined => (value === '' ? '' : readText(value))

export const readPostalCode = (value: unknown): string | undefined =>
  readText(Number.isSafeInteger(value) ? String(value) : value)

/** Taken as it is: two ids that differ in any way are two people. */
export function readSubject(value: unknown): string | undefined {
  if (Number.isSafeInteger(value)) return String(value)
  return typeof value === 'string' && value.trim() !== '' ? value : undefined
}

export function readCountry(value: unknown): string | undefined {
  const code = readText(value)?.toUpperCase() ?? ''
  return isAlpha2(code) ? code : (EU_CODES.get(code) ?? alpha2Of(code))
}

/** All of them or none: a PID must not leave out one that it could not read. */
export function readNationalities(value: unknown): string[] | undefined {
  const given: unknown[] = typeof value === 'string' ? value.split(/[\s,]+/).filter(Boolean) : [value].flat()
  const codes = given.flatMap((code) => NO_NATIONALITY.get(String(code).toUpperCase()) ?? readCountry(code) ?? [])
  return codes.length > 0 && codes.length === given.length ? [...new Set(codes)] : undefined
}

/** OpenID Connect allows the year alone, and writes a withheld year as 0000. */
export function readBirthDate(value: unknown, now: Date): string | undefined {
  const text = readText(value)?.replace(/XX/gi, '00') ?? ''
  const [, year, month = '00', day = '00'] = /^(\d{4})(?:-?(\d\d)(?:-?(\d\d))?)?$/.exec(text) ?? []
  const date = `${year}-${month}-${day}`
  return Number(year) >= 1850 && isDate(date) && date <= now.toISOString() ? date : undefined
}
