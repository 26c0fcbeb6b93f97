import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'

/**
 * @typedef {object} ProcessInfo
 * @property {string} birth tells this process from a later one with the same id; empty where the system does not say
 * @property {string} [name]
 * @property {number} [parent]
 */

/**
 * @param {number} pid
 * @returns {ProcessInfo | undefined} nothing for a process that has ended, even if nobody has reaped it yet
 */
export function processInfo(pid) {
  try {
    if (process.platform === 'linux') return fromProc(pid)
    process.kill(pid, 0)
    return process.platform === 'win32' ? { birth: '' } : fromPs(pid)
  } catch {
    return undefined
  }
}

/**
 * @param {number} pid
 * @returns {ProcessInfo | undefined}
 */
function fromProc(pid) {
  const stat = readFileSync(`/proc/${pid}/stat`, 'utf8')
  const nameEnd = stat.lastIndexOf(')')
  const fields = stat.slice(nameEnd + 2).split(' ')
  if (fields[0] === 'Z') return undefined
  return { birth: fields[19] ?? '', name: stat.slice(stat.indexOf('(') + 1, nameEnd), parent: Number(fields[1]) }
}

/**
 * @param {number} pid
 * @returns {ProcessInfo | undefined}
 */
function fromPs(pid) {
  const { stdout } = spawnSync('ps', ['-o', 'state=,lstart=,ucomm=', '-p', String(pid)], {
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C', TZ: 'UTC' },
  })
  const [state, ...rest] = stdout.trim().split(/\s+/)
  if (!state || state.startsWith('Z')) return undefined
  return { birth: rest.slice(0, 5).join('').replaceAll(':', ''), name: rest.slice(5).join(' ') }
}
