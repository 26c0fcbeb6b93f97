import { randomToken, sha256Base64Url } from '@/lib/formats/bytes'
import { addSeconds, MINUTE } from '@/lib/formats/time'
import { sql } from '@/lib/platform/database/client'
import { withParameters } from '@/lib/protocol/urls'
import type { Way } from '@/lib/protocol/verifier-api/requests'
import { insertPseudonym } from '../pseudonyms/stored-pseudonym'
import { changeRequests } from './change-requests'
import type { Question } from './question'
import { type Result, results } from './result'
import { keptFrom } from './retention'
import { withStep } from './steps'

/** A browser has at least this long to bring the response code back. */
const REDEEM_WITHIN = 2 * MINUTE

export type Outcome = { status: 'verified' | 'declined' | 'failed'; result: Result }

/**
 * Stores the outcome, unless the request has one already. The response code goes to one place only: to the hosted page
 * after its QR code, since the wallet is then on another device; otherwise to the caller, who gave the answer.
 */
export async function finishRequest(
  { id, question, expiresAt }: { id: string; question: Question; expiresAt: Date },
  way: Way | undefined,
  { status, result }: Outcome,
  now: Date,
): Promise<{ redirectUri: string | undefined } | undefined> {
  const code = question.redirectUri && randomToken()
  const wayBack = question.redirectUri && withParameters(question.redirectUri, { response_code: code })
  const [redirectUri, pageRedirectUri] = way === 'qr_code' ? [undefined, wayBack] : [wayBack, undefined]
  const endsAt = code ? new Date(Math.max(expiresAt.getTime(), addSeconds(now, REDEEM_WITHIN).getTime())) : now

  const count = await changeRequests(
    sql`status = ${status === 'verified' && code ? 'answered' : status}, settled = ${!code}, way = ${way ?? null},
      sealed_result = ${await results.seal({ ...result, pageRedirectUri }, id)},
      response_code_digest = ${code ? sha256Base64Url(code) : null},
      expires_at = ${endsAt.toISOString()}::timestamptz, kept_until = ${keptFrom(endsAt).toISOString()}::timestamptz,
      ${withStep({ step: status, way, ...result.error }, now)}`,
    sql`id = ${id}::uuid AND status = 'pending'`,
    result.registered && insertPseudonym(result.registered),
  )
  return count === 1 ? { redirectUri } : undefined
}
