import { afterEach, expect, test, vi } from 'vitest'
import { runStep } from './step.mjs'

afterEach(() => vi.restoreAllMocks())

test('a step that works shows progress and keeps its output to itself', async () => {
  const shown = vi.spyOn(console, 'error').mockImplementation(() => {})

  await runStep('Working', [process.execPath, '-e', 'console.log("chatter")'])

  expect(shown.mock.calls.flat()).toEqual(['Working…', expect.stringContaining('done')])
})

test.each([
  ['fails', [process.execPath, '-e', 'console.log("the reason"); process.exitCode = 3'], /the reason\s+Working failed/],
  ['cannot be run', ['./no-such-program'], /ENOENT\s+Working failed/],
])('a step that %s says why', async (_, commandLine, message) => {
  vi.spyOn(console, 'error').mockImplementation(() => {})

  await expect(runStep('Working', commandLine)).rejects.toThrow(message)
})
