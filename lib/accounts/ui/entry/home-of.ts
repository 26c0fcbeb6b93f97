import { serves } from '@/lib/platform/config'
import type { Visitor } from '../../sessions/session'
import { staffSections } from '../staff/staff-sections'

export function homeOf({ account }: Visitor): string {
  if (account.role !== 'person') return staffSections(account)[0]?.href ?? '/portal/security'
  if (serves('provider')) return '/portal'
  return serves('verifier') ? '/portal/developer' : '/portal/security'
}
