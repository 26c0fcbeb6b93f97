import { type ClaimPath, isJsonObject, type Json } from '@/lib/formats/credential'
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
  if (Array.isArray(value))
    return value.map((child, index) => part(index, child)).filter((child) => child !== undefined)
  if (!isJsonObject(value)) return undefined
  const members = Object.entries(value).map(([name, child]) => [name, part(name, child)])
  return Object.fromEntries(members.filter(([, child]) => child !== undefined))
}

/** A holding's attributes in the issuer's order: all of them, or what disclosing `paths` would show. */
export function attributesOf({ claims, labels, format }: Holding, paths: ClaimPath[] = [[]]): Attribute[] {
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
  return rows(select(claims, paths), []).sort((a, b) => position(a) - position(b))
}
