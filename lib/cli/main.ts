import { type Command, UsageError } from './command'
import { backup } from './commands/backup'
import { database } from './commands/database'
import { doctor } from './commands/doctor'
import { inspect } from './commands/inspect'
import { keys } from './commands/keys'
import { restore } from './commands/restore'
import { rp } from './commands/rp'
import { source } from './commands/source'
import { staff } from './commands/staff'
import { start } from './commands/start'
import { trust } from './commands/trust'
import { type } from './commands/type'
import { describeFailure } from './failure'
import { isStopping } from './stop-signal'

const COMMANDS = new Map<string, Command>(
  Object.entries({ start, rp, trust, staff, source, type, keys, inspect, backup, restore, doctor, database }),
)

export async function main(args: string[]): Promise<never> {
  // When the terminal or the reader of a pipe is gone, the database must still be closed.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {})
  const code = await run(args)
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))))
  // Next keeps timers and watchers that would hold the process.
  process.exit(code)
}

async function run([name = 'help', ...args]: string[]): Promise<number> {
  const command = COMMANDS.get(name)
  try {
    if (['help', '--help', '-h'].includes(name)) console.log(usageOf([...COMMANDS.values()]))
    else if (!command) throw new UsageError(`Unknown command "${name}".\n${usageOf([...COMMANDS.values()])}`)
    else if (args.includes('--help')) console.log(usageOf([command]))
    else await command.run(args)
    return Number(process.exitCode ?? 0)
  } catch (error) {
    // After Ctrl-C, whatever was under way fails for no interesting reason.
    if (isStopping()) return 130
    const { message, code } = describeFailure(error)
    console.error(message)
    return code
  }
}

function usageOf(commands: Command[]): string {
  const lines = commands.flatMap(({ usage }) => usage.split('\n'))
  return ['Usage:', ...lines.map((line) => `  ${line}`)].join('\n')
}
