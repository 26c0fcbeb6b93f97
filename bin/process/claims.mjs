import { randomUUID } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { processInfo } from './process-info.mjs'

/**
 * Notes in a folder that this process uses something. The claim lapses when the process ends, however it ends.
 * @param {string} folder
 * @returns {() => void} withdraws the claim
 */
export function claim(folder) {
  const file = join(folder, [process.pid, processInfo(process.pid)?.birth, randomUUID()].join('_'))
  mkdirSync(folder, { recursive: true })
  writeFileSync(file, '')
  return () => rmSync(file, { force: true })
}

/**
 * The process behind each standing claim. Lapsed claims are cleared away.
 * @param {string} folder
 * @returns {number[]}
 */
export function claimants(folder) {
  const pids = []
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    const [pid, birth] = name.split('_')
    const info = processInfo(Number(pid))
    if (info && info.birth === birth) pids.push(Number(pid))
    else rmSync(join(folder, name), { force: true })
  }
  return pids
}
