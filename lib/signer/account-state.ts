import { database } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'

export const unknownAccount = (): HttpError =>
  new HttpError(404, 'unknown_account', 'This wallet has no account at the signer.')

/** By instance id. An instance that has deleted its account and set no new PIN is absent. */
export async function triesLeftOf(instanceIds: string[]): Promise<Map<string, number>> {
  const rows = await database('signer').signerAccount.findMany({
    where: { instanceId: { in: instanceIds } },
    select: { instanceId: true, triesLeft: true },
  })
  return new Map(rows.map(({ instanceId, triesLeft }) => [instanceId, triesLeft]))
}
