import type { ReactNode } from 'react'
import { config } from '@/lib/platform/config'
import { translator } from '@/lib/ui/i18n/catalogue'
import { PortalFrame } from '@/lib/ui/portal/frame/portal-frame'
import { CONSOLE_PATH, QUICK_START_PATH, REFERENCE_PATH } from '../../console/paths'

type Props = { current: 'quickStart' | 'reference'; children: ReactNode }

export async function DocsFrame({ current, children }: Props): Promise<ReactNode> {
  const t = await translator('workbench.reference')
  const nav = [
    { href: QUICK_START_PATH, label: t('quickStart'), current: current === 'quickStart' },
    { href: REFERENCE_PATH, label: t('title'), current: current === 'reference' },
    { href: config().origins.provider + CONSOLE_PATH, label: t('console'), apart: true },
  ]
  return (
    <PortalFrame service={(await translator('developer'))('service')} nav={nav} wide>
      {children}
    </PortalFrame>
  )
}
