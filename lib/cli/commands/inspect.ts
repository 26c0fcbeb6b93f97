import { existsSync } from 'node:fs'
import { parseArgs } from 'node:util'
import type { Expectations } from '@/lib/protocol/inspect/expectations'
import { inspect as inspectInput } from '@/lib/protocol/inspect/inspect'
import { joinAnchors, readAnchors } from '@/lib/protocol/inspect/read-anchors'
import { readTime } from '@/lib/protocol/inspect/read-time'
import { readTranscript } from '@/lib/protocol/inspect/read-transcript'
import { statusReader } from '@/lib/protocol/status/status-reader'
import { printJson } from '@/lib/verifier/workbench/print-value'
import { type Command, UsageError } from '../command'
import { installedAnchors } from '../inspect/installed-anchors'
import { printReport } from '../inspect/print-report'
import { readGiven, readGivenFile } from '../read-file'

const OPTIONS = {
  trust: { type: 'string', multiple: true },
  at: { type: 'string' },
  transcript: { type: 'string' },
  nonce: { type: 'string' },
  audience: { type: 'string' },
  status: { type: 'boolean' },
  json: { type: 'boolean' },
} as const

export const inspect: Command = {
  usage:
    'tessera inspect FILE [--trust FILE] [--at TIME] [--transcript HEX] [--nonce TEXT] [--audience TEXT] [--status] [--json]',

  async run(args) {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true })
    const { trust: trustPaths = [], at, transcript: session, nonce, audience } = values
    const [path, ...rest] = positionals
    if (!path || rest.length > 0) throw new UsageError(`Usage:\n${inspect.usage}`)
    if ([path, session, ...trustPaths].filter((name) => name === '-').length > 1) {
      throw new UsageError('Only one of the files can be standard input.')
    }

    const now = at === undefined ? new Date() : readGiven('--at', () => readTime(at))
    const transcript = session === undefined ? undefined : transcriptOf(session)
    const input = readGivenFile(path)
    const trust = await trustOf(trustPaths)
    const statusOf = values.status
      ? statusReader({ fetch, anchors: async () => trust.certificates, now: () => new Date(), allowLoopbackHttp: true })
      : undefined

    const report = await inspectInput(input, { trust, now, transcript, nonce, audience, statusOf })
    console.log(values.json ? printJson(report) : printReport(report))
    if (!report.valid) process.exitCode = 1
  },
}

function transcriptOf(given: string): Expectations['transcript'] {
  return readGiven('--transcript', () =>
    readTranscript(given === '-' || existsSync(given) ? readGivenFile(given) : given),
  )
}

async function trustOf(paths: string[]): Promise<Expectations['trust']> {
  if (paths.length > 0) {
    const anchors = paths.map((path) => readGiven(path, () => readAnchors(readGivenFile(path))))
    return { source: 'given', ...joinAnchors(anchors) }
  }
  const certificates = await installedAnchors()
  return { source: certificates ? 'installation' : 'none', certificates: certificates ?? [], keys: [] }
}
