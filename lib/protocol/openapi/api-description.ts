import type { z } from 'zod'

// What a role says of its own API. The schemas are those that validate it, and are referred to by their names.

export type Body = { schema: string; example: object }

export type Operation = {
  id: string
  method: 'get' | 'post' | 'put' | 'delete'
  path: string
  tag: string
  summary: string
  description: string
  parameters?: { name: string; in: 'path' | 'query' | 'header'; description: string; required?: true }[]
  body?: Body
  success: { status: number; description: string; body?: Body }
  /** By HTTP status, each naming its codes. Those that any call can get are added. */
  problems?: Record<number, string>
}

export type NamedSchema = {
  schema: z.ZodType
  description?: string
  /** By member name, at any depth. For schemas whose descriptions would otherwise be sent to every wallet. */
  members?: Record<string, string>
}

export type ApiDescription = {
  origin: string
  key: { name: string; description: string }
  tags: Record<string, string>
  schemas: Record<string, NamedSchema>
  operations: Operation[]
  commonProblems?: Record<number, string>
  webhooks?: Pick<Operation, 'id' | 'tag' | 'summary' | 'description' | 'parameters' | 'body'>[]
}
