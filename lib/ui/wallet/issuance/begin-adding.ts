import type { CatalogueItem } from '@/lib/wallet/issuance/catalogue'
import type { AskPin } from '@/lib/wallet/pin/pin-prompt'
import type { OpenRequest } from '@/lib/wallet/presentation/open-request'
import type { Wallet } from '@/lib/wallet/wallet'
import { WalletError } from '@/lib/wallet/wallet-error'
import { webUrl } from '../../kit/web-url'

export type Begun = { url: URL } | { response: URLSearchParams } | { request: OpenRequest }

/** Starts an issuance, and readies what the next screen needs. */
export async function beginAdding(wallet: Wallet, item: CatalogueItem, askPin: AskPin): Promise<Begun> {
  const { startIssuance } = await import('@/lib/wallet/issuance/start-issuance')
  const step = await startIssuance(wallet, item, askPin)
  if (step.next === 'finish') return { response: step.response }
  if (step.next === 'present') {
    const { openRequest } = await import('@/lib/wallet/presentation/open-request')
    return { request: await openRequest(wallet, step.link) }
  }
  const url = webUrl(step.authorizationUrl)
  if (!url) throw new WalletError('service_failed', 'The issuer has no web address', { party: 'issuer' })
  return { url }
}
