import { once } from 'node:events'
import { createServer, get } from 'node:http'
import { expect, onTestFinished, test } from 'vitest'
import { runningRequests } from './running-requests'

test('a request counts until its handler returns, although its client has left', async () => {
  const requests = runningRequests()
  let release
  const server = createServer(requests.track(() => new Promise((resolve) => (release = resolve))))
  onTestFinished(() => void server.close())
  await once(server.listen(0, '127.0.0.1'), 'listening')

  const client = get(`http://127.0.0.1:${server.address().port}/`).on('error', () => {})
  const [, response] = await once(server, 'request')
  client.destroy()
  await once(response, 'close')
  expect(await requests.finish(0)).toBe(1)

  release()
  expect(await requests.finish(20)).toBe(0)
})
