import { afterEach, describe, expect, test, vi } from 'vitest'
import { serveOnLoopback } from '@/e2e/support/loopback-server'
import { reloadConfig } from '@/lib/platform/config'
import { forward } from './forward'

// Every name leads to loopback, where the test's own servers are. Only `public.example` is let through as if it did not.
const { toLoopback } = vi.hoisted(() => ({
  toLoopback: (_, options, done) =>
    options.all ? done(null, [{ address: '127.0.0.1', family: 4 }]) : done(null, '127.0.0.1', 4),
}))
vi.mock('node:dns', () => ({ lookup: toLoopback }))
vi.mock('@/lib/platform/http/public-address', async (original) => {
  const real = await original()
  return {
    ...real,
    lookUpPublic: (name, ...rest) => (name === 'public.example' ? toLoopback : real.lookUpPublic)(name, ...rest),
  }
})

const get = (url, headers = {}, bounds = {}) =>
  forward({ url, method: 'GET', headers, redirect: 'follow' }, { maxBytes: 1000, seconds: 10, ...bounds })
const redirectTo = (location) => serveOnLoopback((response) => response.writeHead(302, { location }).end())
const greeter = () => serveOnLoopback((response) => response.end('hello'))
const HELLO = { status: 200, body: btoa('hello') }

test('follows three redirects, and no fourth', async () => {
  const { url } = await serveOnLoopback((response, received) => {
    const left = Number(received.url.slice(1))
    return left ? response.writeHead(307, { location: `/${left - 1}` }).end() : response.end('hello')
  })
  expect(await get(`${url}/3`)).toMatchObject(HELLO)
  expect(await get(`${url}/4`)).toEqual({ failure: 'There are more than 3 redirects.' })
})

test.each([undefined, 'error'])('follows none with the redirect mode %s', async (redirect) => {
  const second = await greeter()
  const { url } = await redirectTo(second.url)
  const { failure } = await forward({ url, method: 'GET', headers: {}, redirect }, { maxBytes: 1000, seconds: 10 })
  expect([failure, second.received]).toEqual(['The answer is a redirect, which this call does not allow.', []])
})

test.each([
  { method: 'POST', headers: {}, body: 'code=1' },
  { method: 'GET', headers: { authorization: 'Bearer 1' } },
])('takes no body or proof to a second address: %j', async (request) => {
  const second = await greeter()
  const { url } = await redirectTo(second.url)
  expect((await forward({ url, redirect: 'follow', ...request }, { maxBytes: 1000, seconds: 10 })).failure).toMatch(
    'is not redirected',
  )
  expect(second.received).toEqual([])
})

test('refuses a redirect to another scheme, and a status that is none', async () => {
  expect((await get((await redirectTo('file:///nothing')).url)).failure).toMatch('must be an https URL')
  const odd = await serveOnLoopback((response) => response.writeHead(999).end())
  expect(await get(odd.url)).toEqual({ failure: 'The answer has the status 999.' })
})

test('the time limit covers all hops together', async () => {
  const { url } = await serveOnLoopback((response) =>
    setTimeout(() => response.writeHead(302, { location: '/' }).end(), 400),
  )
  expect(await get(url, {}, { seconds: 1 })).toEqual({ failure: 'No answer came in time.' })
})

describe('in production', () => {
  function inProduction() {
    vi.stubEnv('TESSERA_MODE', 'production')
    vi.stubEnv('TESSERA_KEY_STORE', 'software')
    vi.stubEnv('TESSERA_ROLES', 'registry')
    vi.stubEnv('TESSERA_URL', 'https://tessera.example')
    vi.stubEnv('TESSERA_SECRET', 'a secret that is long enough for production')
    reloadConfig()
  }
  afterEach(() => {
    vi.unstubAllEnvs()
    reloadConfig()
  })

  const PRIVATE = [
    ['127.0.0.1', 'must not name a private address'],
    ['2130706433', 'must not name a private address'],
    ['[::ffff:7f00:1]', 'must not name a private address'],
    ['localhost', 'must not name a private address'],
    ['inside.example', 'The name leads to a private address.'],
  ]

  test.each(PRIVATE)('%s is refused, at once and after a redirect', async (host, reason) => {
    inProduction()
    const inside = await greeter()
    const outside = await redirectTo(`http://${host}:${inside.port}/`)
    for (const scheme of ['http', 'https']) {
      expect((await get(`${scheme}://${host}:${inside.port}/`)).failure).toMatch(reason)
    }
    expect((await get(`http://public.example:${outside.port}/`)).failure).toMatch(reason)
    expect([outside.received.length, inside.received.length]).toEqual([1, 0])
  })

  test('plain http serves only to read without a proof, as for a CRL', async () => {
    inProduction()
    const { port, received } = await greeter()
    const url = `http://public.example:${port}/`
    expect((await get(url, { dpop: 'proof' })).failure).toMatch('must be an https URL')
    expect((await forward({ url, method: 'POST', headers: {} }, { seconds: 10 })).failure).toMatch(
      'must be an https URL',
    )
    expect(received).toEqual([])
    expect(await get(url, { accept: '*/*' })).toMatchObject(HELLO)
  })
})
