import { createServer } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { SetupError } from './setup-error.mjs'

/**
 * @param {number} port
 * @returns {string}
 */
export function busyPortMessage(port) {
  const other = port === 3001 ? 3002 : 3001
  return `Port ${port} is already in use. Stop the program that uses it, or choose another: PORT=${other} npm start`
}

/**
 * Fails when something listens on the port. Every other fault is left to the server, which knows all settings.
 * @param {string} setting
 * @returns {Promise<void>}
 */
export async function checkPort(setting) {
  const port = Number(setting)
  if (!Number.isInteger(port) || port < 1 || port > 65535 || process.env.TESSERA_HOST) return
  // A server that was told to stop a moment ago gets a second to let go.
  for (let attempt = 0; await isBusy(port); attempt++) {
    if (attempt === 10) throw new SetupError(busyPortMessage(port))
    await sleep(100)
  }
}

/**
 * @param {number} port
 * @returns {Promise<boolean>}
 */
function isBusy(port) {
  return new Promise((resolve) => {
    const probe = createServer((socket) => socket.destroy())
    probe.on('error', (error) => resolve('code' in error && error.code === 'EADDRINUSE'))
    probe.listen(port, '127.0.0.1', () => probe.close(() => resolve(false)))
  })
}
