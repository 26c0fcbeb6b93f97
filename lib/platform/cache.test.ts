import { randomUUID } from 'node:crypto'
import { expect, it, vi } from 'vitest'
import { processCache } from './cache'

const newCache = (seconds = 60) => processCache(randomUUID(), seconds)
const loading = (value) => async () => value

it('loads once for callers at the same time and after', async () => {
  const cache = newCache()
  const load = vi.fn(loading(1))
  await Promise.all([cache.get('a', load), cache.get('a', load)])
  expect([await cache.get('a', load), load.mock.calls.length]).toEqual([1, 1])
})

it('is one per name, however often its module is loaded', async () => {
  await processCache('shared', 60).get('a', loading(1))
  expect(await processCache('shared', 60).get('a', loading(2))).toBe(1)
  expect(await processCache('other', 60).get('a', loading(3))).toBe(3)
})

it.each([
  ['a failure', () => Promise.reject(new Error('down'))],
  ['undefined', loading(undefined)],
])('does not remember %s', async (_, load) => {
  const cache = newCache()
  await Promise.allSettled([cache.get('a', load)])
  expect(await cache.get('a', loading(2))).toBe(2)
})

it('forgets one key on demand', async () => {
  const cache = newCache()
  await Promise.all([cache.get('a', loading(1)), cache.get('b', loading(1))])
  cache.forget('a')
  expect([await cache.get('a', loading(2)), await cache.get('b', loading(2))]).toEqual([2, 1])
})

it('lets a value expire although it is read all the time', async () => {
  const cache = newCache(0.1)
  await cache.get('a', loading(1))
  await expect.poll(() => cache.get('a', loading(2)), { interval: 10, timeout: 5000 }).toBe(2)
})
