import { parseArgs } from 'node:util'
import type { Command } from '../command'
import { examine, type Result } from '../doctor/examine'

export const doctor: Command = {
  usage: 'tessera doctor [--json]',

  async run(args) {
    const { json } = parseArgs({ args, options: { json: { type: 'boolean', default: false } } }).values
    const results = await examine()
    const ok = results.every(({ status }) => status !== 'failed')
    console.log(json ? JSON.stringify({ ok, results }, null, 2) : results.flatMap(linesOf).join('\n'))
    if (!ok) process.exitCode = 1
  },
}

function linesOf(result: Result): string[] {
  const columns = `${result.status.padEnd(9)}${result.check.padEnd(17)}`
  return [columns + result.message, ...('advice' in result ? [' '.repeat(columns.length) + result.advice] : [])]
}
