import { serves } from '@/lib/platform/config'

/** Whom the sign-in and sign-up pages speak to, going by where they will lead. */
export function audienceOf(next: string | undefined): 'person' | 'developer' | 'staff' {
  if (next?.startsWith('/portal/staff')) return 'staff'
  if (next?.startsWith('/portal/developer')) return 'developer'
  if (serves('provider')) return 'person'
  return serves('verifier') ? 'developer' : 'staff'
}
