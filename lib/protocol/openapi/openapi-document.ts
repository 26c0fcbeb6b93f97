import type { ApiDescription, Body, Operation } from './api-description'
import { componentSchemas, schemaUri } from './component-schemas'
import { problemSchema } from './problem'

const INTRODUCTION =
  'Verified attributes from EU Digital Identity Wallets, and credentials into them. Calls come from your server, with an API key as a bearer token and JSON bodies. Errors are problem details by RFC 9457. Answers may gain members, and never lose or change one.'

const ANY_CALL = {
  401: '`unauthorized`: the API key is missing, unknown or has expired.',
  500: '`server_error`: try again.',
  503: '`temporarily_unavailable`: try again after `Retry-After` seconds.',
}

const ANY_BODY = {
  400: '`invalid_request`: `errors` names each member at fault, and what it must be.',
  413: '`invalid_request`: the body is larger than 512 KiB.',
}

const ANY_PATH = { 400: '`invalid_request`: the path is not percent-encoded UTF-8.' }

const contentOf = ({ schema, example }: Body): object => ({
  'application/json': { schema: { $ref: schemaUri(schema) }, example },
})

function callOf({
  id,
  tag,
  summary,
  description,
  parameters,
  body,
}: Omit<Operation, 'method' | 'path' | 'success'>): object {
  return {
    operationId: id,
    tags: [tag],
    summary,
    description,
    parameters: parameters?.map((parameter) => ({
      ...parameter,
      required: parameter.required ?? parameter.in === 'path',
      schema: { type: 'string' },
    })),
    requestBody: body && { required: true, content: contentOf(body) },
  }
}

function responsesOf({ path, success, body, problems }: Operation, { commonProblems }: ApiDescription): object {
  const responses: Record<string, { description: string; content?: object }> = {
    [success.status]: { description: success.description, content: success.body && contentOf(success.body) },
  }
  const anyPath = path.includes('{') ? ANY_PATH : undefined
  const content = { 'application/problem+json': { schema: { $ref: schemaUri('Problem') } } }
  for (const [status, cause] of [body ? ANY_BODY : anyPath, problems, commonProblems, ANY_CALL].flatMap((some) =>
    Object.entries(some ?? {}),
  )) {
    responses[status] = { description: [responses[status]?.description, cause].filter(Boolean).join(' '), content }
  }
  return responses
}

function pathsOf(apis: ApiDescription[]): Record<string, object> {
  const paths: Record<string, object> = {}
  for (const api of apis) {
    for (const operation of api.operations) {
      const described = {
        ...callOf(operation),
        security: [{ [api.key.name]: [] }],
        responses: responsesOf(operation, api),
      }
      paths[operation.path] = {
        servers: [{ url: api.origin }],
        ...paths[operation.path],
        [operation.method]: described,
      }
    }
  }
  return paths
}

export function openApiDocument(apis: ApiDescription[], version: string): object {
  const received = { '2XX': { description: 'You have taken it. After any other answer it is sent again.' } }
  const webhooks = apis.flatMap((api) => api.webhooks ?? [])
  return {
    openapi: '3.1.0',
    info: {
      title: 'Tessera API',
      version,
      description: INTRODUCTION,
      license: { name: 'Apache 2.0', identifier: 'Apache-2.0' },
    },
    servers: [...new Set(apis.map(({ origin }) => origin))].map((url) => ({ url })),
    tags: apis.flatMap(({ tags }) => Object.entries(tags).map(([name, description]) => ({ name, description }))),
    paths: pathsOf(apis),
    webhooks: Object.fromEntries(webhooks.map((call) => [call.id, { post: { ...callOf(call), responses: received } }])),
    components: {
      schemas: componentSchemas(
        Object.assign({}, ...apis.map(({ schemas }) => schemas), { Problem: { schema: problemSchema } }),
      ),
      securitySchemes: Object.fromEntries(
        apis.map(({ key }) => [key.name, { type: 'http', scheme: 'bearer', description: key.description }]),
      ),
    },
  }
}
