import { sharedServer } from './shared-server'

// Runs before each HTTP test file: every answer of a v1 API is held against the OpenAPI document.

const plainFetch = globalThis.fetch
let checks: Promise<{ checkResponse(method: string, path: string, response: Response): Promise<void> }> | undefined

async function loadChecks() {
  const { checksFor } = await import('./openapi')
  return checksFor(await (await plainFetch(`${sharedServer().url}/openapi.json`)).json())
}

globalThis.fetch = async (input, init) => {
  const response = await plainFetch(input, init)
  const { pathname } = new URL(response.url)
  if (/^\/(verifier|issuer)\/v1\//.test(pathname)) {
    checks ??= loadChecks()
    await (await checks).checkResponse(init?.method ?? input.method ?? 'GET', pathname, response.clone())
  }
  return response
}
