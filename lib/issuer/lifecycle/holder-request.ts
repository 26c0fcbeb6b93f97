import { transaction } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { readJson } from '@/lib/platform/http/read-body'
import { spendOnce } from '@/lib/platform/spend-once'
import { holderRequestSchema } from '@/lib/protocol/openid4vci/credential-request'
import { accessRefusal, authorizeAccess } from '../credential/authorize-access'
import { type Change, changeRecords } from './change-record'
import { stateOf } from './record-state'

const CHANGES: Record<'suspend' | 'resume' | 'revoke', Change> = {
  suspend: { event: 'suspend', by: 'holder' },
  resume: { event: 'unsuspend', by: 'holder' },
  revoke: { event: 'revoke', cause: 'user_request' },
}

/** A holder acts on the credential that their access token is for. Safe to repeat; the answer is how it stands now. */
export async function receiveHolderRequest(http: Request): Promise<Response> {
  const now = new Date()
  const { access, dpop } = await authorizeAccess(http, 'holder-request', now)
  const { request } = await readJson(http, holderRequestSchema)
  if ('identity' in access.content && request !== 'revoke')
    throw new HttpError(400, 'not_suspendable', 'A PID cannot be suspended.')
  await spendOnce(dpop.proof)

  const record = await transaction('issuer', async (tx) => {
    await changeRecords(tx, { id: access.recordId }, CHANGES[request], now)
    return tx.issuerRecord.findUnique({ where: { id: access.recordId }, omit: { sealedClaims: true } })
  })
  if (!record) throw accessRefusal('invalid_token')('The credential is no longer known.')
  return Response.json({ state: stateOf(record, now), suspended_by: record.suspendedBy })
}
