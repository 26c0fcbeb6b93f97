import { Refusal } from '@/lib/ui/portal/actions/refusal'
import { isDate } from '../../types/claim-date'
import type { ClaimDefinition } from '../../types/credential-type'

/** As base64 it must fit, with the other claims, into the 100 kB that a credential may hold. */
export const MAX_FILE_KILOBYTES = 64

export const claimField = (name: string): string => `claims.${name}`

function readJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

/** Each gives undefined for what it cannot read. */
const READERS: Record<ClaimDefinition['type'], (text: string) => unknown> = {
  text: (text) => text,
  date: (text) => (isDate(text) ? text : undefined),
  integer: (text) => (/^-?\d+$/.test(text) && Number.isSafeInteger(Number(text)) ? Number(text) : undefined),
  boolean: (text) => text === 'true',
  bytes: (text) => (text.length <= Math.ceil((MAX_FILE_KILOBYTES * 1000) / 3) * 4 ? text : undefined),
  json: readJson,
}

/** The server checks them too, but its refusal names no field to show it beside. What is left empty is left out. */
export function readClaims(
  definitions: Pick<ClaimDefinition, 'name' | 'type'>[],
  values: Record<string, string>,
): Record<string, unknown> {
  const entries = definitions.flatMap(({ name, type }) => {
    const text = values[claimField(name)]?.trim()
    if (!text) return []
    const value = READERS[type](text)
    if (value === undefined) throw new Refusal('invalid_claim', claimField(name))
    return [[name, value]]
  })
  return Object.fromEntries(entries)
}
