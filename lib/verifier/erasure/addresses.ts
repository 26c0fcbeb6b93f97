import { verifierAddress } from '@/lib/platform/identifiers'

/** A hosted Relying Party's name in OpenID Federation. */
export const entityIdOf = (partyId: string): string => `${verifierAddress()}/rp/${partyId}`

export const erasureUrl = (partyId: string, part?: 'step' | 'return'): string =>
  `${entityIdOf(partyId)}/erasure${part ? `/${part}` : ''}`
