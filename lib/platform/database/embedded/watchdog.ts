import { type ChildProcess, spawn } from 'node:child_process'
import type { Socket } from 'node:net'

/**
 * Stops PostgreSQL if this process is killed outright: a shell waits on a pipe that only our end closes.
 * Returns a function that calls it off.
 */
export function startWatchdog(postmaster: ChildProcess): () => void {
  if (process.platform === 'win32') return () => {}
  const shell = spawn('/bin/sh', ['-c', 'read -r never; kill -INT "$0"', String(postmaster.pid)], {
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
  })
  // Without a shell there is no watchdog, and the next start adopts what was left running.
  shell.on('error', () => {}).unref()
  const pipe = shell.stdin as Socket
  pipe.unref()

  const dismiss = (): void => void shell.kill('SIGKILL')
  postmaster.once('exit', dismiss)
  return dismiss
}
