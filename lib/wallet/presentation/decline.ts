import { ended } from '../log/log'
import type { Wallet } from '../wallet'
import type { OpenRequest } from './open-request'
import { type Sent, sendResponse } from './send-response'

/** Declining holds whether or not the verifier can be told. */
export async function decline(wallet: Wallet, { entry, reply }: OpenRequest): Promise<Sent> {
  await wallet.vault.write(ended(entry, 'declined'))
  return sendResponse(wallet, reply, { error: 'access_denied' }).catch(() => ({}))
}
