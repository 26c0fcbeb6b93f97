import { ended } from '../log/log'
import type { Wallet } from '../wallet'
import type { OpenRequest } from './open-request'
import { type Sent, sendError } from './send-response'

/** What was sent before stays in the log as sent. */
export async function decline(wallet: Wallet, { entry, reply, response }: OpenRequest): Promise<Sent> {
  if (!response) await wallet.vault.write(ended(entry, 'declined'))
  return sendError(wallet, reply, 'access_denied')
}
