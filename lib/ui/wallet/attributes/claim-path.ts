import type { ClaimPath } from '@/lib/formats/credential'

/** The member that a path ends in, leaving out array positions. */
export function claimName(path: ClaimPath): string {
  return path.findLast((step) => typeof step === 'string') ?? ''
}

/** The issuer's name for a claim. Without one, `member_number` reads "Member number". */
export function claimLabel(path: ClaimPath, issuersLabel = ''): string {
  if (issuersLabel) return issuersLabel
  const name = claimName(path)
  // A bare "18" says nothing without the member that holds it.
  const words = (/^\d+$/.test(name) ? path.slice(-2).join(' ') : name).replaceAll('_', ' ')
  return words.charAt(0).toUpperCase() + words.slice(1)
}

/** Whether one path selects the other, or a part of it. */
export function isWithin(a: ClaimPath, b: ClaimPath): boolean {
  return a.slice(0, b.length).every((step, index) => step === b[index] || step === null || b[index] === null)
}
