import { asWalletError, WalletError } from '@/lib/wallet/wallet-error'

/** Code is fetched when it is needed, so a lost connection can also show up as a missing script. */
export function toProblem(error: unknown): WalletError {
  if (error instanceof Error && error.name === 'ChunkLoadError') return new WalletError('offline', error.message)
  return asWalletError(error)
}
