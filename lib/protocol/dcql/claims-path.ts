import { type ClaimPath, type Claims, isJsonObject, type Json } from '@/lib/formats/credential'

/** A selected value, with every `null` of the path replaced by an index. */
export type SelectedClaim = { path: (string | number)[]; value: Json }

/** Nothing where the step does not fit the value's type. */
function stepInto({ path, value }: SelectedClaim, step: ClaimPath[number]): SelectedClaim[] | undefined {
  const child = (key: string | number, member?: Json) =>
    member === undefined ? [] : [{ path: [...path, key], value: member }]
  if (typeof step === 'string') {
    if (!isJsonObject(value)) return undefined
    return Object.hasOwn(value, step) ? child(step, value[step]) : []
  }
  if (!Array.isArray(value)) return undefined
  return step === null ? value.flatMap((entry, index) => child(index, entry)) : child(step, value[step])
}

/** Claims path pointers of OpenID4VP 1.0, section 7. Where that calls for an error, nothing is selected. */
export function selectClaims(claims: Claims, path: ClaimPath): SelectedClaim[] {
  let selected: SelectedClaim[] = path.length > 0 ? [{ path: [], value: claims }] : []
  for (const step of path) {
    const next = selected.map((claim) => stepInto(claim, step))
    if (next.includes(undefined)) return []
    selected = next.flatMap((children) => children ?? [])
  }
  return selected
}
