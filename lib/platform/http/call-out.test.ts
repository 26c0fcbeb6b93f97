import { once } from 'node:events'
import { createServer } from 'node:http'
import { expect, onTestFinished, test, vi } from 'vitest'
import { reloadConfig } from '../config'
import { callOut } from './call-out'

async function serve(reply) {
  const http = createServer((_request, response) => reply(response))
  await once(http.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => http.close().closeAllConnections())
  return `http://127.0.0.1:${http.address().port}/`
}

test.each([0, 100])(
  'an answer that switches protocols ends a call that reads %i bytes',
  { timeout: 5000 },
  async (maxBytes) => {
    const url = await serve((response) =>
      response.writeHead(101, { connection: 'upgrade', upgrade: 'websocket' }).end(),
    )
    expect(await callOut(url, { maxBytes })).toEqual({ status: 101, text: '' })
  },
)

test.each([
  ['never starts', () => {}],
  ['stops halfway', (response) => response.write('half')],
])('an answer that %s is given up in time', async (_, reply) => {
  expect(await callOut(await serve(reply), { timeoutSeconds: 1 })).toEqual({ failure: 'No answer came in time.' })
})

test('an answer is read up to the limit, in however many pieces it comes', async () => {
  const url = await serve((response) => {
    for (let piece = 0; piece < 2000; piece++) response.write('0123456789')
    response.end()
  })
  expect(await callOut(url, { maxBytes: 20_000 })).toEqual({ status: 200, text: '0123456789'.repeat(2000) })
  expect(await callOut(url, { maxBytes: 100 })).toEqual({ failure: 'The answer exceeds 100 bytes.' })
})

test('in production an internal origin is called only if it is listed, and only by calls that allow it', async () => {
  const listed = (await serve((response) => response.end())).replace('http:', 'https:')
  const other = (await serve((response) => response.end())).replace('http:', 'https:')
  const settings = {
    TESSERA_MODE: 'production',
    TESSERA_KEY_STORE: 'software',
    TESSERA_ROLES: 'registry',
    TESSERA_URL: 'https://tessera.example',
    TESSERA_SECRET: 'a secret that is long enough for production',
    TESSERA_INTERNAL_ORIGINS: `https://hooks.example, ${listed}`,
  }
  for (const [name, value] of Object.entries(settings)) vi.stubEnv(name, value)
  reloadConfig()
  onTestFinished(() => {
    vi.unstubAllEnvs()
    reloadConfig()
  })

  const refused = { failure: 'The address must not name a private address.' }
  expect(await callOut(listed)).toEqual(refused)
  expect(await callOut(other, { mayBeInternal: true })).toEqual(refused)
  // It connects, and finds a server that speaks no TLS.
  expect(await callOut(listed, { mayBeInternal: true })).toEqual({ failure: 'The connection failed (EPROTO).' })
})
