import { expect, test } from 'vitest'
import { checkOrigin, checkRedirectUri } from './check-redirect-uri'

const party = { url: 'https://shop.example/', redirectUris: ['https://app.example/return?v=1'] }

test.each(['https://app.example/return', 'https://APP.example:443/return?order=7'])('%s is registered', (uri) => {
  expect(checkRedirectUri(uri, party)).toBeUndefined()
})

test.each([
  'https://shop.example/',
  'https://app.example/return/',
  'https://app.example/return/../other',
  'https://app.example/return#x',
  'https://app.example:8443/return',
  'https://user@app.example/return',
  'http://app.example/return',
  '/return',
])('%s is refused, naming what is registered', (uri) => {
  expect(checkRedirectUri(uri, party)).toContain('https://app.example/return?v=1')
})

test('an empty list allows nothing, and no list allows the origin of the site', () => {
  expect(checkRedirectUri('https://shop.example/x', { ...party, redirectUris: [] })).toMatch(/^must be registered/)
  expect(checkRedirectUri('https://shop.example/x', { url: party.url })).toBeUndefined()
  expect(checkRedirectUri('blob:https://shop.example/x', { url: party.url })).toMatch(/^must be a URL on/)
})

test('an origin is that of the site or of a redirect URI', () => {
  expect(['https://shop.example', 'https://app.example'].map((origin) => checkOrigin(origin, party))).toEqual([
    undefined,
    undefined,
  ])
  expect(checkOrigin('https://shop.example:8443', party)).toContain('https://shop.example, https://app.example')
})
