import { ChevronRight, Store } from 'lucide-react'
import type { ReactNode } from 'react'
import { Tile } from '@/lib/ui/kit/tile'
import type { PartyRecord } from '../../relying-parties/party-record'
import { partyPath } from '../paths'
import { StandingBadges } from './standing-badges'

export function PartyList({ parties }: { parties: PartyRecord[] }): ReactNode {
  return (
    <ul className="grid gap-4 md:grid-cols-2">
      {parties.map((party) => (
        <li key={party.id} className="min-w-0">
          <a
            href={partyPath(party.id)}
            className="panel flex h-full items-center gap-4 p-5 transition hover:border-edge md:p-6"
          >
            <Tile icon={Store} />
            <span className="min-w-0 flex-1 space-y-1.5 wrap-anywhere">
              <bdi className="block text-xl leading-tight font-bold">{party.name}</bdi>
              <span className="block text-muted">{new URL(party.url).host}</span>
              <StandingBadges party={party} />
            </span>
            <ChevronRight aria-hidden className="size-5 shrink-0 text-muted" />
          </a>
        </li>
      ))}
    </ul>
  )
}
