import type { ReactNode } from 'react'
import type { Visitor } from '@/lib/accounts/sessions/session'
import { SignedInFrame } from '@/lib/accounts/ui/frame/signed-in-frame'
import { AccessWarning } from '@/lib/accounts/ui/security/access-warning'
import { config } from '@/lib/platform/config'
import { translator } from '@/lib/ui/i18n/catalogue'

const SECTIONS = [
  { name: 'dashboard', href: '/portal/staff', adminOnly: false },
  { name: 'accounts', href: '/portal/staff/accounts', adminOnly: false },
  { name: 'wallets', href: '/portal/staff/wallets', adminOnly: false },
  { name: 'credentials', href: '/portal/staff/credentials', adminOnly: false, needs: 'issuer' },
  { name: 'offers', href: '/portal/staff/offers', adminOnly: false, needs: 'issuer' },
  { name: 'incidents', href: '/portal/staff/incidents', adminOnly: true, needs: 'issuer' },
  { name: 'rules', href: '/portal/staff/rules', adminOnly: true },
  { name: 'audit', href: '/portal/staff/audit', adminOnly: true },
] as const

type Props = { visitor: Visitor; section: (typeof SECTIONS)[number]['name']; children: ReactNode }

export async function StaffFrame({ visitor, section, children }: Props): Promise<ReactNode> {
  const t = await translator('staff')
  const { id, role } = visitor.account
  const served = SECTIONS.filter((entry) => !('needs' in entry) || config().roles.includes(entry.needs))
  const nav = served
    .filter(({ adminOnly }) => !adminOnly || role === 'admin')
    .map(({ name, href }) => ({
      href,
      label: t(`nav.${name}`),
      current: name === section,
    }))
  const own = { href: '/portal/security', label: t('nav.own'), apart: true }
  return (
    <SignedInFrame visitor={visitor} service={t(`roles.${role}`)} nav={[...nav, own]} wide>
      {section === 'dashboard' && <AccessWarning accountId={id} />}
      {children}
    </SignedInFrame>
  )
}
