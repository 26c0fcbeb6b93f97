import { database } from '@/lib/platform/database/client'
import { type Progress, progressSchema } from '@/lib/protocol/verifier-api/hosted-page'
import { isSecretId } from '../addresses'
import { results } from '../requests/result'

export type HostedRequest = {
  id: string
  relyingPartyId: string
  status: string
  settled: boolean
  sealedQuestion: string
  sealedResult: string | null
  expiresAt: Date
  isFetched: boolean
}

export async function findHostedRequest(pageId: string, now: Date): Promise<HostedRequest | undefined> {
  if (!isSecretId(pageId)) return undefined
  const [row] = await database('verifier').$queryRaw<HostedRequest[]>`
    SELECT request.id, relying_party_id AS "relyingPartyId", status, settled, sealed_question AS "sealedQuestion",
      sealed_result AS "sealedResult", expires_at AS "expiresAt",
      EXISTS (SELECT 1 FROM verifier_exchange WHERE request_id = request.id AND fetched) AS "isFetched"
    FROM verifier_request request JOIN verifier_relying_party party ON party.id = relying_party_id
    WHERE page_id = ${pageId} AND kept_until > ${now.toISOString()}::timestamptz AND party.state = 'approved'`
  return row
}

export async function progressOf(request: HostedRequest | undefined, now: Date): Promise<Progress> {
  if (!request) return { stage: 'gone' }
  const { id, status, settled, sealedResult, expiresAt, isFetched } = request
  const isOver = expiresAt <= now
  if (status === 'pending' || status === 'answered') {
    if (isOver) return { stage: 'expired' }
    if (status === 'pending') return { stage: isFetched ? 'opened' : 'waiting' }
  }

  const result = !settled && !isOver && sealedResult ? await results.open(sealedResult, id) : undefined
  const redirectUri = result?.pageRedirectUri
  const answered = redirectUri ? 'verified' : 'elsewhere'
  return progressSchema.parse({ stage: status === 'answered' ? answered : status, redirect_uri: redirectUri })
}
