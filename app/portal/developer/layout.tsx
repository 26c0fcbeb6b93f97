import type { ReactNode } from 'react'
import { Messages } from '@/lib/ui/i18n/messages'

export default function DeveloperLayout({ children }: { children: ReactNode }): ReactNode {
  return <Messages areas={['common', 'portal', 'developer', 'workbench', 'registry', 'inspect']}>{children}</Messages>
}
