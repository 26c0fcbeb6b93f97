import { expect, test } from 'vitest'
import { root } from '@/bin/setup/paths.mjs'
import { readRouteTemplates, routeMatcher } from './route-templates'

const templates = readRouteTemplates(root, true)
const routeOf = routeMatcher(templates)

test("every route of the app is known by its template, whatever its parameters' values", () => {
  expect(templates).toEqual(expect.arrayContaining(['/', '/wallet', '/verifier/v1/requests/[id]']))
  expect(templates.map((template) => routeOf(`${template.replace(/\[\w+\]/g, 'secret')}?a=/b`))).toEqual(templates)
})

test('the app has no kind of segment that the matcher does not know', () => {
  expect(templates.filter((template) => /\.\.\.|[(@]/.test(template))).toEqual([])
})

test.each([
  ['/portal/developer/new', '/portal/developer/new'],
  ['/_next/static/chunks/1.js', '(static)'],
  ['/verifier/v1/requests/', '(none)'],
  ['/erika@example.test', '(none)'],
  ['http://example.test/wallet', '(none)'],
  ['*', '(none)'],
])('%s counts as %s', (target, route) => expect(routeOf(target)).toBe(route))
