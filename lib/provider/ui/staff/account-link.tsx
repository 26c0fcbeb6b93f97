import type { ReactNode } from 'react'
import { serves } from '@/lib/platform/config'

export function AccountLink({ id, email }: { id: string; email: string }): ReactNode {
  if (!serves('provider')) return <span className="wrap-anywhere">{email}</span>
  return (
    <a href={`/portal/staff/accounts/${id}`} className="link wrap-anywhere">
      {email}
    </a>
  )
}
