import { openRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'
import type { Wallet } from '@/lib/wallet/wallet'
import { enterPin } from '../../support/node-wallet'
import type { Credo } from '../credo/services'
import type { RequestOptions, Result } from '../credo/verifier'

/** Tessera's wallet answers a request of Credo's verifier. Returns what Credo made of it. */
export async function answerCredo(wallet: Wallet, credo: Credo, options: RequestOptions): Promise<Result> {
  const { id, link } = await credo.request(options)
  const failure = await present(wallet, await openRequest(wallet, link), enterPin).then(
    () => undefined,
    (error) => error,
  )
  const result = await credo.result(id)
  // Credo tells the wallet less than it knows.
  if (failure) throw new Error(result.error ?? 'The wallet sent no answer.', { cause: failure })
  return result
}
