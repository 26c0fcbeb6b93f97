import { type ClaimPath, isJsonObject, type Json } from '@/lib/formats/credential'
import { selectClaims } from '@/lib/protocol/dcql/claims-path'
import type { Holding, LabelledPath } from './card'
import type { Attribute, Localised } from './card-view'

const startsWith = (path: ClaimPath, prefix: ClaimPath): boolean =>
  prefix.length <= path.length && prefix.every((step, index) => step === path[index])

/** The issuer's name for a claim, or for the nearest one that contains it. */
export function labelOf(labels: LabelledPath[], path: ClaimPath): Localised {
  const containing = labels.filter((label) => startsWith(path, label.path))
  return containing.sort((a, b) => b.path.length - a.path.length)[0]?.label ?? {}
}

/** The part of a value that lies on or under the paths. */
function select(value: Json, paths: ClaimPath[]): Json | undefined {
  if (paths.length === 0) return undefined
  if (paths.some((path) => path.length === 0)) return value

  const part = (step: string | number, child: Json) =>
    select(
      child,
      paths
        .filter(([first]) => first === step || (first === null && typeof step === 'number'))
        .map((path) => path.slice(1)),
    )
  if (Array.isArray(value)) {
    const entries = value.map((child, index) => part(index, child)).filter((child) => child !== undefined)
    return entries.length > 0 ? entries : undefined
  }
  if (!isJsonObject(value)) return undefined
  const members = Object.entries(value)
    .map(([name, child]) => [name, part(name, child)])
    .filter(([, child]) => child !== undefined)
  return members.length > 0 ? Object.fromEntries(members) : undefined
}

/** What leaves the wallet with `paths` although no one asked for it. */
function tiedTo(paths: ClaimPath[], { claims, tiedClaims }: Holding): ClaimPath[] {
  const disclosed = paths.flatMap((path) => selectClaims(claims, path))
  return tiedClaims
    .filter(({ goesWith }) => goesWith.length === 0 || disclosed.some(({ path }) => startsWith(path, goesWith)))
    .map(({ path }) => path)
}

/** A holding's attributes in the issuer's order: all of them, or what disclosing `paths` would show. */
export function attributesOf(holding: Holding, paths: ClaimPath[] = [[]]): Attribute[] {
  const { claims, labels, format } = holding
  const topLevel = format === 'mso_mdoc' ? 2 : 1

  function rows(value: Json | undefined, path: ClaimPath): Attribute[] {
    if (value === undefined) return []
    const hasNamedParts = labels.some((label) => label.path.length > path.length && startsWith(label.path, path))
    if (isJsonObject(value) && (path.length < topLevel || hasNamedParts)) {
      return Object.entries(value).flatMap(([name, child]) => rows(child, [...path, name]))
    }
    return [{ path, label: labelOf(labels, path), value }]
  }

  const position = ({ path }: Attribute) => {
    const index = labels.findIndex((label) => startsWith(label.path, path))
    return index < 0 ? labels.length : index
  }
  const shown = select(claims, [...paths, ...tiedTo(paths, holding)])
  return rows(shown, []).sort((a, b) => position(a) - position(b))
}
