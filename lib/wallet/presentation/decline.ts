import { ended } from '../log/log'
import type { Wallet } from '../wallet'
import type { OpenRequest } from './open-request'
import { encryptResponse, type Sent, sendResponse } from './send-response'

/** Declining holds whether or not the verifier can be told. What was sent before stays in the log as sent. */
export async function decline(wallet: Wallet, { entry, reply, response }: OpenRequest): Promise<Sent> {
  if (!response) await wallet.vault.write(ended(entry, 'declined'))
  return sendResponse(wallet, reply, await encryptResponse(reply, { error: 'access_denied' })).catch(() => ({}))
}
