import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { runJobs } from './jobs'
import { log } from './log'

const every10s = (run) => runJobs([{ name: 'sweep', everySeconds: 10, run }])

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

it('runs a job at once and at its interval, until stopped', async () => {
  const run = vi.fn(async () => {})
  const stop = every10s(run)
  await vi.advanceTimersByTimeAsync(25_000)
  await stop()
  await vi.advanceTimersByTimeAsync(25_000)
  expect(run).toHaveBeenCalledTimes(3)
})

it('does not start a job that is under way, and waits for it when stopping', async () => {
  const run = vi.fn(() => new Promise((done) => setTimeout(done, 30_000)))
  const stop = every10s(run)
  await vi.advanceTimersByTimeAsync(25_000)
  const stopped = vi.fn()
  stop().then(stopped)

  await vi.advanceTimersByTimeAsync(4000)
  expect(stopped).not.toHaveBeenCalled()
  await vi.advanceTimersByTimeAsync(2000)
  expect([stopped.mock.calls.length, run.mock.calls.length]).toEqual([1, 1])
})

it('logs a failure without its message, and runs the job again', async () => {
  const logged = vi.spyOn(log(), 'error').mockImplementation(() => {})
  const stop = every10s(() => Promise.reject(new Error('Mustermann')))
  await vi.advanceTimersByTimeAsync(15_000)
  await stop()
  expect(logged.mock.calls.map(([{ job }]) => job)).toEqual(['sweep', 'sweep'])
  expect(JSON.stringify(logged.mock.calls)).not.toContain('Mustermann')
})
