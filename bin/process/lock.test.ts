import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterEach, beforeEach, expect, test } from 'vitest'
import { claimants } from './claims.mjs'
import { acquireLock } from './lock.mjs'

let folder: string

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'tessera-'))
})

afterEach(() => rmSync(folder, { recursive: true }))

function inAnotherProcess(body: string): ChildProcessWithoutNullStreams {
  const prelude = `import fs from 'node:fs'; import { acquireLock } from '${new URL('./lock.mjs', import.meta.url)}';`
  return spawn(process.execPath, ['--input-type=module', '-e', prelude + body], { cwd: folder })
}

test('processes take turns', async () => {
  writeFileSync(join(folder, 'count'), '0')
  const countToTen = `for (let i = 0; i < 10; i++) {
    const release = await acquireLock('lock')
    const count = Number(fs.readFileSync('count'))
    await new Promise((resolve) => setTimeout(resolve, 3))
    fs.writeFileSync('count', String(count + 1))
    release()
  }`

  await Promise.all(Array.from({ length: 4 }, () => once(inAnotherProcess(countToTen), 'exit')))

  expect(readFileSync(join(folder, 'count'), 'utf8')).toBe('40')
})

test('a waiter learns who holds the lock, and gets it when that process is killed', async () => {
  const holder = inAnotherProcess("await acquireLock('lock'); console.log('held'); process.stdin.resume()")
  await once(holder.stdout, 'data')

  await acquireLock(join(folder, 'lock'), { onWait: (pid) => pid === holder.pid && holder.kill('SIGKILL') })

  expect(claimants(join(folder, 'lock'))).toEqual([process.pid])
})

test('a claim lapses although another process now has its process id', () => {
  mkdirSync(join(folder, 'lock'))
  writeFileSync(join(folder, 'lock', `${process.pid}_1_earlier`), '')

  expect(claimants(join(folder, 'lock'))).toEqual([])
})
