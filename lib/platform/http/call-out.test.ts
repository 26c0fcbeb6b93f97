import { once } from 'node:events'
import { createServer } from 'node:http'
import { expect, onTestFinished, test } from 'vitest'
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
