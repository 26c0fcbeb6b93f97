import { config } from '@/lib/platform/config'
import {
  issuerIdentifier,
  portalAddress,
  providerIdentifier,
  trustAddress,
  walletAddress,
} from '@/lib/platform/identifiers'
import type { WalletSettings } from '@/lib/wallet/settings'

export const walletSettings = (): WalletSettings => ({
  redirectUri: `${walletAddress()}/callback`,
  provider: providerIdentifier(),
  portal: portalAddress(),
  trust: trustAddress(),
  issuers: [issuerIdentifier()],
  allowLoopbackHttp: config().mode === 'demo',
})
