import type { CheckError } from '@/lib/formats/check-error'
import { WalletError } from '../wallet-error'

/** The check that failed goes along, so that the screen can say which certificate is at fault. */
export const issuerUntrusted = (detail: string, cause?: CheckError): WalletError =>
  new WalletError('issuer_untrusted', detail, { party: 'issuer', cause })
