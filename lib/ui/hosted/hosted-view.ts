import type { Progress } from '@/lib/protocol/verifier-api/hosted-page'
import type { DcApiRequest } from '@/lib/protocol/verifier-api/requests'

/** One request, for any wallet and for this installation's. */
export type Links = { requestUrl: string; walletUrl: string }

export type OfferedWays = { thisDevice?: Links; qrCode?: Links; browser?: DcApiRequest }

/** What the hosted page shows. `address` is the page's own path. */
export type HostedView = {
  address: string
  name: string
  site: string
  purpose?: string
  privacyPolicy?: string
  progress: Progress
  ways: OfferedWays
}
