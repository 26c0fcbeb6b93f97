import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import type { Visitor } from '../../sessions/session'
import { SignedInFrame } from '../frame/signed-in-frame'
import { AccessWarning } from '../security/access-warning'
import { type StaffSection, staffSections } from './staff-sections'

type Props = { visitor: Visitor; section: StaffSection['name']; children: ReactNode }

export async function StaffFrame({ visitor, section, children }: Props): Promise<ReactNode> {
  const t = await translator('staff')
  const { id, role } = visitor.account
  const sections = staffSections(visitor.account)
  const nav = sections.map(({ name, href }) => ({ href, label: t(`nav.${name}`), current: name === section }))
  const own = { href: '/portal/security', label: t('nav.own'), apart: true }
  return (
    <SignedInFrame visitor={visitor} service={t(`roles.${role}`)} nav={[...nav, own]} wide>
      {section === sections[0]?.name && <AccessWarning accountId={id} />}
      {children}
    </SignedInFrame>
  )
}
