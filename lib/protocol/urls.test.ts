import { expect, it } from 'vitest'
import { isSafeUrl, wellKnownUrl, withParameters } from './urls'

it.each([
  ['https://id.example/a', true, true],
  ['http://localhost:3000', false, true],
  ['http://issuer.localhost', false, true],
  ['http://127.0.0.1', false, true],
  ['http://[::1]', false, true],
  ['http://id.example', false, false],
  ['http://localhost.id.example', false, false],
  ['http://127.0.0.1.id.example', false, false],
  ['http://localhost@id.example', false, false],
  ['https://user:password@id.example', false, false],
  ['javascript://localhost/%0aalert(1)', false, false],
  ['/relative', false, false],
])('%s is safe: %s, and where loopback may be http: %s', (url, strictly, onLoopback) => {
  expect([isSafeUrl(url, false), isSafeUrl(url, true)]).toEqual([strictly, onLoopback])
})

it('sets parameters, keeping the others and the fragment', () => {
  expect(withParameters('https://rp.example/r?cart=7&code=old#top', { code: 'a&b', state: undefined })).toBe(
    'https://rp.example/r?cart=7&code=a%26b#top',
  )
})

it.each([
  ['https://id.example', 'https://id.example/.well-known/name'],
  ['https://id.example/pid', 'https://id.example/.well-known/name/pid'],
  ['https://id.example:8443/a/b/', 'https://id.example:8443/.well-known/name/a/b'],
])('the metadata of %s is at %s', (identifier, url) => expect(wellKnownUrl(identifier, 'name')).toBe(url))
