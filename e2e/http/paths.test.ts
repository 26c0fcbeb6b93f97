import { expect, test } from 'vitest'
import { sharedServer } from '../support/shared-server'

const server = sharedServer()

test.each([
  ['/verifier/v1/requests/%ff', 'application/problem+json', 'code'],
  ['/verifier/exchanges/%ff/request', 'application/json', 'error'],
  ['/issuer/status/%', 'application/json', 'error'],
  ['/trust/%E0%A4%A', 'application/json', 'error'],
])('the badly encoded path %s gets a 400 in its endpoint’s form', async (path, type, member) => {
  const response = await fetch(server.url + path)
  expect([response.status, response.headers.get('content-type')]).toEqual([400, type])
  expect((await response.json())[member]).toBe('invalid_request')
})
