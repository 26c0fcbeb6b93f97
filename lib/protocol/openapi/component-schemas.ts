import { z } from 'zod'
import { isJsonObject } from '@/lib/formats/credential'
import type { NamedSchema } from './api-description'

export const schemaUri = (name: string): string => `#/components/schemas/${name}`

function describeMembers(node: unknown, members: Record<string, string>): void {
  if (typeof node !== 'object' || node === null) return
  const properties = 'properties' in node && isJsonObject(node.properties) ? node.properties : {}
  for (const [name, member] of Object.entries(properties)) {
    if (isJsonObject(member) && members[name]) member.description = members[name]
  }
  for (const child of Object.values(node)) describeMembers(child, members)
}

/** In their input form, which leaves room for the members that later releases add to an answer. */
export function componentSchemas(named: Record<string, NamedSchema>): Record<string, object> {
  const registry = z.registry<{ id: string }>()
  for (const [id, { schema }] of Object.entries(named)) registry.add(schema, { id })
  const { schemas } = z.toJSONSchema(registry, { io: 'input', uri: schemaUri })

  return Object.fromEntries(
    Object.entries(named).map(([name, { description, members = {} }]) => {
      const { $schema: _dialect, $id: _id, ...schema } = schemas[name] ?? {}
      describeMembers(schema, members)
      return [name, { description, ...schema }]
    }),
  )
}
