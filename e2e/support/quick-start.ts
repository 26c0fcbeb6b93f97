import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect } from '@playwright/test'
import { lexer } from 'marked'
import { freePort } from '@/lib/platform/database/embedded/free-port'
import { temporaryFolder } from './installation'

const root = join(import.meta.dirname, '..', '..')

/** docs/quick-start.md as a reader follows it. Only the two ports and the two secrets are put in. */
export class QuickStart {
  /** All that the app has printed. */
  output = ''

  private readonly folder = temporaryFolder()
  private running: ChildProcess | undefined

  private constructor(
    readonly origin: string,
    private text: string,
  ) {}

  static async against(tessera: string): Promise<QuickStart> {
    const origin = `http://localhost:${await freePort()}`
    const text = readFileSync(join(root, 'docs/quick-start.md'), 'utf8')
    return new QuickStart(
      origin,
      text.replace(/http:\/\/localhost:([34])000/g, (_, digit) => (digit === '3' ? tessera : origin)),
    )
  }

  /** What the text tells the reader to type after these words. */
  valueAfter(words: string): string {
    const [, value] = new RegExp(`${words} \`([^\`]+)\``).exec(this.text) ?? []
    if (!value) throw new Error(`The quick start has no value after "${words}".`)
    return value
  }

  fillIn(placeholder: string, value: string): void {
    expect(this.text).toContain(placeholder)
    this.text = this.text.replace(placeholder, () => value)
  }

  /** The packages that the text installs are linked from this checkout, so that no registry is needed. */
  install(): void {
    writeFileSync(join(this.folder, this.valueAfter('Save this as')), this.blocks('js').join('\n'))
    mkdirSync(join(this.folder, 'node_modules'))
    for (const name of this.blocks('sh')[0].split('npm install --prefix . ')[1].split(' ')) {
      symlinkSync(join(root, 'node_modules', name), join(this.folder, 'node_modules', name))
    }
  }

  /** Runs the commands that start the app the first time, or with the webhook: in a shell that has run those. */
  async start({ withWebhook = false } = {}): Promise<void> {
    const [, first, second] = this.blocks('sh')
    const script = withWebhook ? first.replace(/^node .*/m, () => second) : first
    const env = { PATH: `${dirname(process.execPath)}:${process.env.PATH}` }
    this.running = spawn('sh', ['-c', script], { cwd: this.folder, env, detached: true })
    this.output = ''
    for (const stream of [this.running.stdout, this.running.stderr]) {
      stream.on('data', (chunk) => {
        this.output += chunk
      })
    }
    await this.prints(`Open ${this.origin}`)
  }

  prints(line: string): Promise<void> {
    return expect.poll(() => this.output, { timeout: 60_000 }).toContain(line)
  }

  async stop(): Promise<void> {
    const { running } = this
    this.running = undefined
    if (running?.exitCode !== null) return
    // The shell and the app, which have a process group of their own.
    process.kill(-running.pid)
    await once(running, 'close')
  }

  async remove(): Promise<void> {
    await this.stop()
    rmSync(this.folder, { recursive: true, force: true })
  }

  private blocks(language: string): string[] {
    return lexer(this.text).flatMap((token) => (token.type === 'code' && token.lang === language ? token.text : []))
  }
}
