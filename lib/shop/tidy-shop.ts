import { addSeconds, DAY } from '@/lib/formats/time'
import { database } from '@/lib/platform/database/client'
import { deleteOlder } from '@/lib/platform/database/retention'
import { registerWebhook } from './register-webhook'

export async function tidyShop(now: Date): Promise<void> {
  await deleteOlder('shop_session', 'expires_at', now)
  // By then the event no longer names anyone.
  await deleteOlder('shop_erasure', 'created_at', addSeconds(now, -31 * DAY))
  // Erasures must reach a shop that has moved, also before its next visitor.
  if (await database('shop').shopCustomer.findFirst({ select: { id: true } })) await registerWebhook()
}
