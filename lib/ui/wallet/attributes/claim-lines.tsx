import type { ReactNode } from 'react'
import type { ClaimList } from '@/lib/wallet/log/log'
import { useClaimWords } from './use-claim-words'

/** Cards by name, each over the names of its claims. */
export function ClaimLines({ list }: { list: ClaimList }): ReactNode {
  return useClaimWords()
    .cards(list)
    .map(({ card, claims }) => (
      <span key={card} className="block leading-snug not-first:mt-2">
        <bdi className="block font-semibold">{card}</bdi>
        <span className="block text-[0.9375rem] text-muted">{claims}</span>
      </span>
    ))
}
