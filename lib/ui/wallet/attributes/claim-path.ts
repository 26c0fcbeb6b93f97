import type { ClaimPath } from '@/lib/formats/credential'
import { plainText } from '@/lib/wallet/plain-text'

/** The member that a path ends in, leaving out array positions. */
export function claimName(path: ClaimPath): string {
  return path.findLast((step) => typeof step === 'string') ?? ''
}

/** The issuer's name for a claim. Without one, `member_number` reads "Member number". */
export function claimLabel(path: ClaimPath, issuersLabel = ''): string {
  if (issuersLabel) return issuersLabel
  const name = claimName(path)
  // A bare "18" says nothing without the member that holds it.
  const words = plainText(/^\d+$/.test(name) ? path.slice(-2).join(' ') : name).replaceAll('_', ' ')
  return words.charAt(0).toUpperCase() + words.slice(1)
}
