import { type ClaimPath, type Claims, isJsonObject, type Json } from '@/lib/formats/credential'
import { selectClaims } from './claims-path'

type Paths = (string | number)[][]

const below = (paths: Paths, key: string | number): Paths =>
  // An empty path stands for everything under it.
  paths.filter((path) => path.length === 0 || path[0] === key).map((path) => path.slice(1))

function pickMembers(object: Claims, paths: Paths): Claims {
  return Object.fromEntries(
    Object.entries(object).flatMap(([name, value]) => pick(value, below(paths, name)).map((picked) => [name, picked])),
  )
}

/** The value cut down to the paths, in a list that is empty where none leads here. */
function pick(value: Json, paths: Paths): Json[] {
  if (paths.length === 0) return []
  if (Array.isArray(value)) return [value.flatMap((entry, index) => pick(entry, below(paths, index)))]
  return [isJsonObject(value) ? pickMembers(value, paths) : value]
}

/** Only what the paths select, in the same nesting. The entries left in an array close up. */
export function pickClaims(claims: Claims, paths: ClaimPath[]): Claims {
  return pickMembers(
    claims,
    paths.flatMap((path) => selectClaims(claims, path).map((claim) => claim.path)),
  )
}
