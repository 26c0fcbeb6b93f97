import { CheckError } from '@/lib/formats/check-error'
import { outcomeOf, timeText } from './checks'
import { type Inspection, unreadable } from './contents'
import type { Expectations } from './expectations'
import { type Found, findTokens } from './find-tokens'
import { inspectMdoc } from './inspect-mdoc'
import { inspectSdJwt } from './inspect-sd-jwt'
import { decodeMdoc, mdocParts } from './mdoc-documents'
import { outline } from './outline'
import { type Check, isFailed, isMissing, REPORT_VERSION, type Report, verdictOf } from './report'

export const MAX_CREDENTIALS = 64

/** One credential, whose checks are still to run. */
type Task = { place?: string; run(expected: Expectations): Promise<Inspection> }

const refusal = (...details: Parameters<typeof unreadable>): Task => ({ run: async () => unreadable(...details) })

async function tasksOf({ token, place, isPresented = false }: Found): Promise<Task[]> {
  if ('problem' in token) return [{ ...refusal({ code: 'malformed', message: token.problem }), place }]
  if ('sdJwt' in token) return [{ place, run: (expected) => inspectSdJwt(token.sdJwt, isPresented, expected) }]
  const value = await outcomeOf(() => decodeMdoc(token.cbor))
  if (value instanceof CheckError) return [{ ...refusal(value), place }]
  const parts = await outcomeOf(() => mdocParts(value))
  if (parts instanceof CheckError) return [{ ...refusal(parts, { decoded: { cbor: outline(value) } }), place }]
  return parts.map((part, index) => ({
    place: parts.length > 1 ? `${place ? `${place}.` : ''}documents[${index}]` : place,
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

/** Decodes and verifies every credential in a file or in pasted text. It is valid only if each of them is. */
export async function inspect(input: Uint8Array, expected: Expectations): Promise<Report> {
  const credentials = await Promise.all(
    (await tasksIn(input)).map(async ({ place, run }) => {
      const inspection = await run(expected)
      return { found_at: place, verdict: verdictOf(inspection.checks), ...inspection }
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
