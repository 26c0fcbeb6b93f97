import type { ReactNode } from 'react'

export function AccountLink({ id, email }: { id: string; email: string }): ReactNode {
  return (
    <a href={`/portal/staff/accounts/${id}`} className="link wrap-anywhere">
      {email}
    </a>
  )
}
