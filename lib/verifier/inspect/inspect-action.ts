import { z } from 'zod'
import { type Action, sessionAction } from '@/lib/accounts/actions/action'
import { type Bytes, fromBase64 } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import { MINUTE } from '@/lib/formats/time'
import { config } from '@/lib/platform/config'
import { limitRate } from '@/lib/platform/throttle'
import { trustAnchors } from '@/lib/platform/trust/trust-anchors'
import { outcomeOf } from '@/lib/protocol/inspect/checks'
import type { Expectations } from '@/lib/protocol/inspect/expectations'
import { inspect } from '@/lib/protocol/inspect/inspect'
import { joinAnchors, readAnchors } from '@/lib/protocol/inspect/read-anchors'
import { readTime } from '@/lib/protocol/inspect/read-time'
import { readTranscript } from '@/lib/protocol/inspect/read-transcript'
import type { Report } from '@/lib/protocol/inspect/report'
import { statusReader } from '@/lib/protocol/status/status-reader'
import { statusListFetcher } from './fetch-status-list'
import { MAX_BYTES } from './limits'

const INSPECTIONS = { name: 'inspect', attempts: 30, seconds: MINUTE }

const file = (maxBytes: number) =>
  z
    .base64()
    .max(Math.ceil(maxBytes / 3) * 4)
    .transform(fromBase64)

/** A field that was left empty is not given. */
const text = z
  .string()
  .max(16_384)
  .transform((value) => value.trim() || undefined)
  .optional()

const inputSchema = z.object({
  content: file(MAX_BYTES.content),
  trust: z.array(file(MAX_BYTES.trust)).max(16).default([]),
  at: text,
  transcript: text,
  nonce: text,
  audience: text,
  status: z.boolean().default(false),
})

export type FieldProblem = { field: string; message: string }

export type InspectAnswer = { report: Report } | { problem: FieldProblem }

async function trustOf(files: Bytes[]): Promise<Expectations['trust']> {
  if (files.length > 0) return { source: 'given', ...joinAnchors(files.map(readAnchors)) }
  return { source: 'installation', certificates: await trustAnchors('issuers'), keys: [] }
}

const problemOf = (field: string, { message }: CheckError): InspectAnswer => ({ problem: { field, message } })

/** What is inspected is someone's identity, so none of it is stored or logged. */
export const inspectAction: Action = sessionAction(
  { access: 'person' },
  inputSchema,
  async ({ visitor, now: today }, input): Promise<InspectAnswer> => {
    await limitRate(INSPECTIONS, visitor.account.id, today)
    const trust = await outcomeOf(() => trustOf(input.trust))
    if (trust instanceof CheckError) return problemOf('trust', trust)
    const now = await outcomeOf(() => (input.at ? readTime(input.at) : today))
    if (now instanceof CheckError) return problemOf('at', now)
    const transcript = await outcomeOf(() => (input.transcript ? readTranscript(input.transcript) : undefined))
    if (transcript instanceof CheckError) return problemOf('transcript', transcript)

    const statusOf = input.status
      ? statusReader({
          fetch: statusListFetcher(),
          anchors: async () => trust.certificates,
          now: () => today,
          allowLoopbackHttp: config().mode === 'demo',
        })
      : undefined
    const { content, nonce, audience } = input
    return { report: await inspect(content, { trust, now, transcript, nonce, audience, statusOf }) }
  },
)
