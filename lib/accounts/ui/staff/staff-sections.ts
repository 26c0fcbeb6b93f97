import { PORTAL_ROLES, serves } from '@/lib/platform/config'
import type { Account } from '../../account'

const SECTIONS = [
  { name: 'dashboard', href: '/portal/staff', adminOnly: false, needs: 'provider' },
  { name: 'accounts', href: '/portal/staff/accounts', adminOnly: false, needs: 'provider' },
  { name: 'wallets', href: '/portal/staff/wallets', adminOnly: false, needs: 'provider' },
  { name: 'credentials', href: '/portal/staff/credentials', adminOnly: false, needs: 'issuer' },
  { name: 'offers', href: '/portal/staff/offers', adminOnly: false, needs: 'issuer' },
  { name: 'parties', href: '/portal/staff/relying-parties', adminOnly: false, needs: 'verifier' },
  { name: 'incidents', href: '/portal/staff/incidents', adminOnly: true, needs: 'issuer' },
  { name: 'rules', href: '/portal/staff/rules', adminOnly: true, needs: 'provider' },
  { name: 'audit', href: '/portal/staff/audit', adminOnly: true, needs: PORTAL_ROLES },
] as const

export type StaffSection = (typeof SECTIONS)[number]

/** Those that this node serves, and that the account's role may open. */
export const staffSections = ({ role }: Account): StaffSection[] =>
  SECTIONS.filter(({ needs, adminOnly }) => serves(needs) && (!adminOnly || role === 'admin'))
