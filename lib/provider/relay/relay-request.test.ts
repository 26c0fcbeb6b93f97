import { expect, test, vi } from 'vitest'
import { serveOnLoopback } from '@/e2e/support/loopback-server'
import { relayRequest } from './relay-request'

// The count over ten minutes is in the database, and is tested over HTTP.
vi.mock('@/lib/platform/throttle', () => ({ limitRate: async () => {} }))

test('a node holds 64 calls at once, and takes the next when one has ended', async () => {
  const waiting = []
  const slow = await serveOnLoopback((response) => waiting.push(response))
  const quick = await serveOnLoopback((response) => response.end('hello'))
  const call = (instanceId, { url }) =>
    relayRequest({ instanceId, now: new Date() }, { url, method: 'GET', headers: {} })

  const held = Array.from({ length: 64 }, (_, index) => call(`wallet ${index}`, slow))
  await expect.poll(() => waiting.length, { timeout: 10_000 }).toBe(64)
  await expect(call('another', quick)).rejects.toMatchObject({ status: 503 })
  expect(quick.received).toEqual([])

  waiting.pop().end()
  await Promise.race(held)
  expect(await call('another', quick)).toMatchObject({ status: 200 })
  for (const response of waiting) response.end()
  await Promise.all(held)
})
