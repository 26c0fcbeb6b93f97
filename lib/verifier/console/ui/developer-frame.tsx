import type { ReactNode } from 'react'
import type { Visitor } from '@/lib/accounts/sessions/session'
import { SignedInFrame } from '@/lib/accounts/ui/frame/signed-in-frame'
import { config, serves } from '@/lib/platform/config'
import { translator } from '@/lib/ui/i18n/catalogue'
import { CONSOLE_PATH, INSPECT_PATH, QUICK_START_PATH, REFERENCE_PATH } from '../paths'

/** Around the console's pages that are about no one Relying Party. */
export async function DeveloperFrame({
  visitor,
  current = CONSOLE_PATH,
  children,
}: {
  visitor: Visitor
  current?: string
  children: ReactNode
}): Promise<ReactNode> {
  const t = await translator('developer')
  const nav = [
    { href: CONSOLE_PATH, label: t('nav.parties'), current: current === CONSOLE_PATH },
    { href: INSPECT_PATH, label: t('nav.inspect'), current: current === INSPECT_PATH },
    { href: config().origins.verifier + QUICK_START_PATH, label: t('nav.quickStart') },
    { href: config().origins.verifier + REFERENCE_PATH, label: t('nav.reference') },
    { href: serves('provider') ? '/portal' : '/portal/security', label: t('nav.account'), apart: true },
  ]
  return (
    <SignedInFrame visitor={visitor} service={t('service')} nav={nav} wide>
      {children}
    </SignedInFrame>
  )
}
