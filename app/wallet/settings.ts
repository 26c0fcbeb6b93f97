import { toBase64 } from '@/lib/formats/bytes'
import { config } from '@/lib/platform/config'
import {
  issuerIdentifier,
  portalAddress,
  providerIdentifier,
  trustAddress,
  walletAddress,
} from '@/lib/platform/identifiers'
import { listSignerCertificates } from '@/lib/registry/authority'
import type { WalletSettings } from '@/lib/wallet/settings'

export const walletSettings = async (): Promise<WalletSettings> => ({
  redirectUri: `${walletAddress()}/callback`,
  provider: providerIdentifier(),
  portal: portalAddress(),
  trust: trustAddress(),
  listSigners: (await listSignerCertificates()).map(toBase64),
  issuers: [issuerIdentifier()],
  allowLoopbackHttp: config().mode === 'demo',
  hasRelay: config().relay,
})
