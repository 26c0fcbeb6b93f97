import type { ReactNode } from 'react'
import { PORTAL_ROLES, serves } from '@/lib/platform/config'
import { translator } from '@/lib/ui/i18n/catalogue'
import type { NavItem } from '@/lib/ui/portal/frame/portal-nav'
import type { Visitor } from '../../sessions/session'
import { SignedInFrame } from './signed-in-frame'

const SECTIONS = [
  { name: 'wallets', href: '/portal', needs: 'provider' },
  { name: 'security', href: '/portal/security', needs: PORTAL_ROLES },
  { name: 'data', href: '/portal/data', needs: PORTAL_ROLES },
] as const

type Props = { visitor: Visitor; section: (typeof SECTIONS)[number]['name']; children: ReactNode }

export async function HolderFrame({ visitor, section, children }: Props): Promise<ReactNode> {
  const t = await translator('portal')
  const nav: NavItem[] = SECTIONS.filter(({ needs }) => serves(needs)).map(({ name, href }) => ({
    href,
    label: t(`nav.${name}`),
    current: name === section,
  }))
  const elsewhere = [
    ...(serves('verifier') ? [{ href: '/portal/developer', label: t('nav.developer') }] : []),
    ...(visitor.account.role === 'person' ? [] : [{ href: '/portal/staff', label: t('nav.staff') }]),
  ].map((item, index) => ({ ...item, apart: index === 0 }))
  return (
    <SignedInFrame visitor={visitor} service={t('service')} nav={[...nav, ...elsewhere]}>
      {children}
    </SignedInFrame>
  )
}
