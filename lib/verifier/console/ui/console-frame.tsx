import { ChevronRight } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Visitor } from '@/lib/accounts/sessions/session'
import { SignedInFrame } from '@/lib/accounts/ui/frame/signed-in-frame'
import { config } from '@/lib/platform/config'
import { translator } from '@/lib/ui/i18n/catalogue'
import type { RelyingParty } from '../../relying-parties/relying-party'
import {
  CONSOLE_PATH,
  type ConsoleSection,
  INSPECT_PATH,
  partyPath,
  QUICK_START_PATH,
  REFERENCE_PATH,
  SECTIONS,
} from '../paths'
import { StateBadge } from './state-badge'

type Props = { visitor: Visitor; party: RelyingParty; section: ConsoleSection; children: ReactNode }

export async function ConsoleFrame({ visitor, party, section, children }: Props): Promise<ReactNode> {
  const t = await translator('developer')
  const nav = SECTIONS.map((name) => ({
    href: partyPath(party.id, name),
    label: t(`nav.${name}`),
    current: name === section,
  }))
  const docs = [
    { href: INSPECT_PATH, label: t('nav.inspect'), apart: true },
    { href: config().origins.verifier + QUICK_START_PATH, label: t('nav.quickStart') },
    { href: config().origins.verifier + REFERENCE_PATH, label: t('nav.reference') },
  ]
  return (
    <SignedInFrame visitor={visitor} service={t('service')} nav={[...nav, ...docs]} wide>
      <nav
        aria-label={t('nav.trail')}
        className="-mt-2 mb-4! flex flex-wrap items-center gap-2 text-[0.9375rem] md:-mt-5"
      >
        <a href={CONSOLE_PATH} className="link">
          {t('nav.parties')}
        </a>
        <ChevronRight aria-hidden className="size-4 text-muted" />
        <bdi className="min-w-0 font-semibold wrap-anywhere">{party.name}</bdi>
        <StateBadge state={party.state} />
      </nav>
      {children}
    </SignedInFrame>
  )
}
