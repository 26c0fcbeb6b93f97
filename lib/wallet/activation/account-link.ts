import { randomToken, sha256Base64Url } from '@/lib/formats/bytes'
import type { AccountGrant } from '@/lib/protocol/wallet-backend/calls'
import type { WalletSettings } from '../settings'

// There is no vault yet, so the tab keeps these two. Together they are good for one activation within minutes.
const VERIFIER = 'tessera.activation.verifier'
const CODE = 'tessera.activation.code'

/** Where to send the browser, so that the person signs in at the portal and agrees to tie this wallet to the account. */
export function beginAccountLink({ portal }: WalletSettings): string {
  const verifier = sessionStorage.getItem(VERIFIER) ?? randomToken()
  sessionStorage.setItem(VERIFIER, verifier)
  sessionStorage.removeItem(CODE)
  return `${portal}/link?code_challenge=${sha256Base64Url(verifier)}`
}

/** Keeps the code with which the portal sends the browser back. False if the address has none. */
export function receiveAccountLink(href: string): boolean {
  const code = new URLSearchParams(new URL(href).hash.slice(1)).get('activation_code')
  if (code) sessionStorage.setItem(CODE, code)
  return Boolean(code)
}

export function accountGrant(): AccountGrant | undefined {
  const [activation_code, code_verifier] = [sessionStorage.getItem(CODE), sessionStorage.getItem(VERIFIER)]
  return activation_code && code_verifier ? { activation_code, code_verifier } : undefined
}

export function forgetAccountGrant(): void {
  sessionStorage.removeItem(CODE)
  sessionStorage.removeItem(VERIFIER)
}
