import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { Validator } from '@seriousme/openapi-schema-validator'
import { expect, test } from 'vitest'
import { root } from '@/bin/setup/paths.mjs'
import { checksFor } from '@/e2e/support/openapi'
import { sharedServer } from '@/e2e/support/shared-server'

const document = await (await fetch(`${sharedServer().url}/openapi.json`)).json()
const { checkBody, checkResponse } = checksFor(document)
const operations = Object.entries({ ...document.paths, ...document.webhooks }).flatMap(
  ([path, { servers: _, ...methods }]) =>
    Object.entries(methods).map(([method, operation]) => ({ name: `${method.toUpperCase()} ${path}`, ...operation })),
)

test('the document is valid OpenAPI 3.1', async () => {
  const validator = new Validator()
  expect(await validator.validate(document)).toEqual({ valid: true })
  expect(validator.version).toBe('3.1')
})

test('it has every route of the v1 APIs, and no other', () => {
  const app = join(root, 'app')
  const files = readdirSync(app, { recursive: true }).filter((file) => /\/v1\/.*route\.ts$/.test(file))
  const routes = files.flatMap((file) =>
    [...readFileSync(join(app, file), 'utf8').matchAll(/export const (\w+)/g)].map(
      ([, method]) => `${method} /${dirname(file).replace(/\[(\w+)\]/g, '{$1}')}`,
    ),
  )
  expect(
    operations
      .map(({ name }) => name)
      .filter((name) => name.includes('/'))
      .sort(),
  ).toEqual(routes.sort())
})

test.each(operations)('the examples of $name fit their schemas', ({ requestBody, responses }) => {
  const bodies = [requestBody, ...Object.values(responses)].flatMap((part) => part?.content?.['application/json'] ?? [])
  expect(() => bodies.map(({ schema, example }) => checkBody(schema, example))).not.toThrow()
})

test.each([
  ['an unknown status', 200, { id: 'a', status: 'done' }, 'allowed values'],
  ['a missing member', 200, { status: 'pending' }, 'required'],
  ['an undocumented member', 200, { id: 'a', status: 'pending', secret: 1 }, 'additional'],
  ['an undocumented HTTP status', 418, {}, 'not documented'],
  ['an error that is no problem', 404, {}, 'not documented'],
])('the check of every answer in these tests refuses %s', (_, status, body, cause) =>
  expect(checkResponse('GET', '/verifier/v1/requests/a', Response.json(body, { status }))).rejects.toThrow(cause),
)
