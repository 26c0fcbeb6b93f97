import { z } from 'zod'
import { curlCommand } from '../workbench/curl-command'
import type { JsonSchema, Schemas } from './schema-facts'

// The part of OpenAPI 3.1 that the reference shows.

const jsonSchema = z.custom<JsonSchema>((value) => typeof value === 'object')
const description = z.string().optional()
const servers = z.array(z.object({ url: z.string() })).optional()

/** Each body has one media type. */
const content = z
  .record(z.string(), z.object({ schema: jsonSchema, example: z.unknown().optional() }))
  .transform((types) => Object.values(types)[0])
  .optional()

const operationSchema = z.object({
  operationId: z.string(),
  tags: z.array(z.string()),
  summary: z.string(),
  description,
  parameters: z
    .array(
      z.object({ name: z.string(), in: z.string(), required: z.boolean().optional(), description, schema: jsonSchema }),
    )
    .default([]),
  requestBody: z.object({ content }).optional(),
  responses: z.record(z.string(), z.object({ description, content })),
})

const METHODS = ['post', 'get', 'put', 'patch', 'delete'] as const

const pathsSchema = z.record(z.string(), z.looseObject({ servers })).default({})

const documentSchema = z.object({
  info: z.object({ title: z.string(), version: z.string(), description }),
  servers,
  tags: z.array(z.object({ name: z.string(), description })),
  paths: pathsSchema,
  webhooks: pathsSchema,
  components: z.object({
    schemas: z.record(z.string(), jsonSchema),
    securitySchemes: z.record(z.string(), z.object({ description })),
  }),
})

/** An event, which we send, has neither `path` nor `curl`. */
export type Call = z.infer<typeof operationSchema> & { method: string; path?: string; curl?: string }

export type Reference = {
  info: z.infer<typeof documentSchema>['info']
  servers: string[]
  keys: string[]
  groups: { id: string; name: string; description?: string; calls: Call[] }[]
  schemas: Schemas
}

const callsOf = (item: Record<string, unknown>): Call[] =>
  METHODS.flatMap((method) =>
    item[method] ? { ...operationSchema.parse(item[method]), method: method.toUpperCase() } : [],
  )

export function readDocument(document: object): Reference {
  const { info, servers = [], tags, paths, webhooks, components } = documentSchema.parse(document)
  const operations = Object.entries(paths).flatMap(([path, item]) =>
    callsOf(item).map((call) => {
      const url = (item.servers ?? servers)[0]?.url + path.replace(/\{(\w+)\}/g, (_, name) => name.toUpperCase())
      return {
        ...call,
        path,
        curl: curlCommand({ method: call.method, url, body: call.requestBody?.content?.example }),
      }
    }),
  )
  const calls = [...operations, ...Object.values(webhooks).flatMap(callsOf)]
  return {
    info,
    servers: servers.map(({ url }) => url),
    keys: Object.values(components.securitySchemes).flatMap((scheme) => scheme.description ?? []),
    groups: tags.map((tag) => ({
      ...tag,
      id: tag.name.toLowerCase().replace(/\W+/g, '-'),
      calls: calls.filter((call) => call.tags.includes(tag.name)),
    })),
    schemas: components.schemas,
  }
}
