import type { ClaimPath } from '@/lib/formats/credential'

/** Not with dots, which an mdoc's namespace is full of. */
export const pathText = (path: ClaimPath): string => path.map((step) => step ?? '*').join(' › ')
