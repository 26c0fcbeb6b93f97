import { CheckError } from '@/lib/formats/check-error'
import { outcomeOf, timeText } from './checks'
import { type Inspection, unreadable } from './contents'
import type { Expectations } from './expectations'
import type { Found } from './find-in-json'
import { findTokens } from './find-tokens'
import { inspectMdoc } from './inspect-mdoc'
import { inspectSdJwt } from './inspect-sd-jwt'
import { decodeMdoc, mdocParts } from './mdoc-documents'
import { outline } from './outline'
import { type Check, isFailed, isMissing, REPORT_VERSION, type Report, verdictOf } from './report'

export const MAX_CREDENTIALS = 64

/** One credential, whose checks are still to run. */
type Task = {
  place?: string
  note?: string
  format?: 'sdJwt' | 'mdoc'
  run(expected: Expectations): Promise<Inspection>
}

const refusal = (...details: Parameters<typeof unreadable>): Task => ({ run: async () => unreadable(...details) })

async function tasksOf({ token, place, note, isPresented = false }: Found): Promise<Task[]> {
  if ('problem' in token) return [{ ...refusal({ code: 'malformed', message: token.problem }), place, note }]
  if ('sdJwt' in token) {
    return [{ place, note, format: 'sdJwt', run: (expected) => inspectSdJwt(token.sdJwt, isPresented, expected) }]
  }
  const value = await outcomeOf(() => decodeMdoc(token.cbor))
  if (value instanceof CheckError) return [{ ...refusal(value), place }]
  const parts = await outcomeOf(() => mdocParts(value))
  if (parts instanceof CheckError) return [{ ...refusal(parts, { decoded: { cbor: outline(value) } }), place }]
  return parts.map((part, index) => ({
    place: parts.length > 1 ? `${place ? `${place}.` : ''}documents[${index}]` : place,
    note,
    format: 'mdoc',
    run: (expected) => inspectMdoc(part, isPresented, expected),
  }))
}

async function tasksIn(input: Uint8Array): Promise<Task[]> {
  const found = await outcomeOf(() => findTokens(input))
  if (found instanceof CheckError) return [refusal(found)]
  const tasks = (await Promise.all(found.slice(0, MAX_CREDENTIALS + 1).map(tasksOf))).flat()
  const message = `The input holds more than ${MAX_CREDENTIALS} credentials. Inspect it in parts.`
  return tasks.length > MAX_CREDENTIALS ? [refusal({ code: 'malformed', message })] : tasks
}

/** Where both formats answer one request, and the session is named for both, each is held to the part that it signs. */
function shareOf({ format }: Task, tasks: Task[], expected: Expectations): Expectations {
  const { transcript, nonce, audience, ...common } = expected
  const isMixed = tasks.some((task) => task.format === 'sdJwt') && tasks.some((task) => task.format === 'mdoc')
  if (!isMixed || !transcript || nonce === undefined) return expected
  return format === 'mdoc' ? { ...common, transcript } : { ...common, nonce, audience }
}

const withNote = (checks: Check[], note?: string): Check[] =>
  checks.map((check) => (note && check.id === 'structure' ? { ...check, reason: `${check.reason} ${note}` } : check))

/** Decodes and verifies every credential in a file or in pasted text. It is valid only if each of them is. */
export async function inspect(input: Uint8Array, expected: Expectations): Promise<Report> {
  const tasks = await tasksIn(input)
  const credentials = await Promise.all(
    tasks.map(async (task) => {
      const { checks, ...contents } = await task.run(shareOf(task, tasks, expected))
      return { found_at: task.place, verdict: verdictOf(checks), ...contents, checks: withNote(checks, task.note) }
    }),
  )
  const checks = credentials.flatMap((credential) => credential.checks)
  const idsOf = (chosen: (check: Check) => boolean) => [...new Set(checks.filter(chosen).map(({ id }) => id))]
  const verdict = verdictOf(checks)
  const { source, certificates, keys } = expected.trust
  return {
    version: REPORT_VERSION,
    valid: verdict === 'valid',
    verdict,
    failed: idsOf(isFailed),
    missing: idsOf(isMissing),
    checked_at: timeText(expected.now),
    trust: { source, certificates: certificates.length, keys: keys.length },
    credentials,
  }
}
