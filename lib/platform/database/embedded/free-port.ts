import { randomInt } from 'node:crypto'
import { createServer } from 'node:net'

/** A free loopback port below the range that systems give to outgoing connections, so that it tends to stay free. */
export async function freePort(preferred?: number): Promise<number> {
  for (let attempt = 0; attempt < 100; attempt++) {
    const port = (attempt === 0 && preferred) || randomInt(20_000, 32_000)
    if (await isFree(port)) return port
  }
  throw new Error('Found no free port on 127.0.0.1.')
}

function isFree(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const probe = createServer((socket) => socket.destroy())
    probe.on('error', () => resolve(false))
    probe.listen(port, '127.0.0.1', () => probe.close(() => resolve(true)))
  })
}
