import type { ReactNode } from 'react'
import { Messages } from '@/lib/ui/i18n/messages'

export default function StaffLayout({ children }: { children: ReactNode }): ReactNode {
  return <Messages areas={['common', 'credentials', 'portal', 'staff']}>{children}</Messages>
}
