import { writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { ServerAccess } from './installation'

/** Adds other installations' anchors to one of a server's lists. */
export async function trust(server: ServerAccess, list: string, ...others: { url: string }[]): Promise<void> {
  const anchors = await Promise.all(others.map(async ({ url }) => (await fetch(`${url}/trust/${list}.pem`)).text()))
  const file = join(dirname(server.logFile), `${list}.pem`)
  writeFileSync(file, anchors.join('\n'))
  const { code, stderr } = await server.cli('trust', 'add', list, file)
  if (code !== 0) throw new Error(`trust add failed: ${stderr}`)
}
