// What a reader needs to know of a JSON Schema.

export type JsonSchema = {
  $ref?: string
  type?: string | string[]
  format?: string
  description?: string
  const?: unknown
  enum?: unknown[]
  properties?: Record<string, JsonSchema>
  required?: string[]
  additionalProperties?: JsonSchema | boolean
  items?: JsonSchema
  anyOf?: JsonSchema[]
  oneOf?: JsonSchema[]
  minimum?: number
  maximum?: number
  minLength?: number
  maxLength?: number
  minItems?: number
  maxItems?: number
}

export type Schemas = Record<string, JsonSchema>

export type Member = { name: string; required: boolean; schema: JsonSchema }

const nameOf = ({ $ref }: JsonSchema): string | undefined => $ref?.split('/').at(-1)

const resolve = (schema: JsonSchema, all: Schemas): JsonSchema => ({ ...all[nameOf(schema) ?? ''], ...schema })

const valuesOf = ({ properties, additionalProperties: values }: JsonSchema): JsonSchema | undefined =>
  !properties && typeof values === 'object' ? values : undefined

/** As TypeScript would write it. */
export function typeText(schema: JsonSchema): string {
  const name = nameOf(schema)
  if (name) return name
  const variants = schema.anyOf ?? schema.oneOf
  if (variants) return [...new Set(variants.map(typeText))].join(' | ')
  if (schema.items) {
    const item = typeText(schema.items)
    return item.includes(' | ') && !item.endsWith('[]') ? `(${item})[]` : `${item}[]`
  }
  const values = valuesOf(schema)
  if (values) return `Record<string, ${typeText(values)}>`
  return schema.format ?? [schema.type ?? 'unknown'].flat().join(' | ')
}

/** The schema itself, then that of its items or values, and so on. */
function layers(schema: JsonSchema, all: Schemas): JsonSchema[] {
  const resolved = resolve(schema, all)
  const inner = resolved.items ?? valuesOf(resolved)
  return [resolved, ...(inner ? layers(inner, all) : [])]
}

/** A member's own words, and those of what it holds. */
export const descriptionsOf = (schema: JsonSchema, all: Schemas): string[] =>
  layers(schema, all).flatMap(({ description }) => description ?? [])

export const allowedValues = (schema: JsonSchema, all: Schemas): unknown[] =>
  layers(schema, all).flatMap((layer) => layer.enum ?? ('const' in layer ? [layer.const] : []))

export const membersOf = (schema: JsonSchema, all: Schemas): Member[] =>
  layers(schema, all)
    .flatMap((layer) => [layer, ...(layer.anyOf ?? layer.oneOf ?? []).map((variant) => resolve(variant, all))])
    .flatMap(({ properties = {}, required = [] }) =>
      Object.entries(properties).map(([name, member]) => ({ name, required: required.includes(name), schema: member })),
    )

export type Range = { of: 'value' | 'length' | 'items'; min: number; max: number }

/** Only where there is a real upper bound: zod gives every integer that of a safe one. */
export function rangeOf(schema: JsonSchema): Range | undefined {
  const { minimum = 0, maximum, minLength = 0, maxLength, minItems = 0, maxItems } = schema
  if (maxItems !== undefined) return { of: 'items', min: minItems, max: maxItems }
  if (maxLength !== undefined) return { of: 'length', min: minLength, max: maxLength }
  return maximum !== undefined && maximum < Number.MAX_SAFE_INTEGER
    ? { of: 'value', min: minimum, max: maximum }
    : undefined
}
