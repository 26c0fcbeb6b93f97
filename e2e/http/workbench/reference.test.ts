import { expect, test } from 'vitest'
import { sharedServer } from '@/e2e/support/shared-server'

const server = sharedServer()

async function mainOf(path) {
  const response = await fetch(server.url + path, { redirect: 'manual' })
  expect(response.status).toBe(200)
  const html = await response.text()
  expect(html).not.toMatch(/<(script|link|img|iframe)[^>]* (src|href)="(?!\/[^/])/)
  return /<main.*<\/main>/s.exec(html)[0]
}

const memberNames = (node) =>
  typeof node === 'object' && node
    ? [...Object.keys(node.properties ?? {}), ...Object.values(node).flatMap(memberNames)]
    : []

test('the reference needs no sign-in, and has every operation, event and member of the OpenAPI document', async () => {
  const { paths, webhooks, components } = await (await fetch(`${server.url}/openapi.json`)).json()
  const main = await mainOf('/verifier/reference')
  const calls = Object.values({ ...paths, ...webhooks })
    .flatMap(Object.values)
    .filter(({ operationId }) => operationId)
  expect(calls.length).toBeGreaterThan(10)

  for (const { operationId, responses, parameters = [] } of calls) {
    expect(main).toContain(`href="#${operationId}"`)
    const [section] = new RegExp(`<section aria-labelledby="${operationId}".*?</section>`, 's').exec(main)
    for (const name of [...Object.keys(responses), ...parameters.map(({ name }) => name)])
      expect(section).toContain(`>${name}<`)
  }
  expect(memberNames(components.schemas).filter((name) => !main.includes(`<dt><code>${name}</code>`))).toEqual([])
})

test("the quick start is served with this installation's addresses", async () => {
  const main = await mainOf('/verifier/quick-start')
  expect(main).toContain(`export TESSERA_URL=${server.url}\n`)
  expect(main).toContain(`href="${server.url}/portal/developer"`)
  expect(main).not.toContain('localhost:3000/')
})
