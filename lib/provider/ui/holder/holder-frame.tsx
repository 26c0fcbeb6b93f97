import type { ReactNode } from 'react'
import type { Visitor } from '@/lib/accounts/sessions/session'
import { SignedInFrame } from '@/lib/accounts/ui/frame/signed-in-frame'
import { translator } from '@/lib/ui/i18n/catalogue'
import type { NavItem } from '@/lib/ui/portal/frame/portal-frame'

const SECTIONS = [
  ['wallets', '/portal'],
  ['security', '/portal/security'],
  ['data', '/portal/data'],
] as const

type Props = { visitor: Visitor; section: (typeof SECTIONS)[number][0]; children: ReactNode }

export async function HolderFrame({ visitor, section, children }: Props): Promise<ReactNode> {
  const t = await translator('portal')
  const nav: NavItem[] = SECTIONS.map(([name, href]) => ({ href, label: t(`nav.${name}`), current: name === section }))
  if (visitor.account.role !== 'person') nav.push({ href: '/portal/staff', label: t('nav.staff'), apart: true })
  return (
    <SignedInFrame visitor={visitor} service={t('service')} nav={nav}>
      {children}
    </SignedInFrame>
  )
}
