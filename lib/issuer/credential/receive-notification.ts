import { database } from '@/lib/platform/database/client'
import { HttpError, refusal } from '@/lib/platform/http/http-error'
import { readJson } from '@/lib/platform/http/read-body'
import { spendOnce } from '@/lib/platform/spend-once'
import { notificationSchema } from '@/lib/protocol/openid4vci/credential-request'
import { authorizeAccess } from './authorize-access'
import { notificationIds } from './sign-batch'

/** Noted for staff and nothing more: `credential_deleted` means an issuance was given up, and asks for no revocation. */
export async function receiveNotification(http: Request): Promise<Response> {
  const { access, dpop } = await authorizeAccess(http, 'notification', new Date())
  const { notification_id, event } = await readJson(
    http,
    notificationSchema,
    refusal(400, 'invalid_notification_request'),
  )
  if ((await notificationIds.open(notification_id, access.recordId)) === undefined) {
    throw new HttpError(400, 'invalid_notification_id', 'The notification_id is not one of this access token.')
  }
  await spendOnce(dpop.proof)
  await database('issuer').issuerRecord.updateMany({ where: { id: access.recordId }, data: { walletEvent: event } })
  return new Response(null, { status: 204 })
}
