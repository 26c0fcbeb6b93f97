import type { ReactNode } from 'react'
import { Wordmark } from '../../kit/mark'
import { OfflineNotice } from '../device/offline-notice'
import { goBack } from '../navigation/history'
import { BackButton } from './back-button'
import { Heading } from './heading'

type Props = {
  title: string
  lead?: ReactNode
  /** A page below a tab, with a way back up. */
  nested?: boolean
  children: ReactNode
}

/** One screen among the tabs. */
export function Page({ title, lead, nested = false, children }: Props): ReactNode {
  return (
    <main className="mx-auto max-w-xl px-5 pb-28 lg:max-w-[58rem] lg:px-12 lg:pb-16">
      <div className="flex min-h-16 items-center lg:min-h-20 lg:items-end">
        {nested ? (
          <BackButton onClick={goBack} />
        ) : (
          <div className="flex lg:hidden">
            <Wordmark />
          </div>
        )}
      </div>
      <div className="animate-arrive space-y-6 pt-3">
        <div className="space-y-2">
          <Heading>{title}</Heading>
          {lead && <div className="max-w-xl text-[1.0625rem] text-pretty text-muted">{lead}</div>}
        </div>
        <OfflineNotice />
        {children}
      </div>
    </main>
  )
}

/** Two blocks, side by side in a wide window. */
export function Columns({ children }: { children: ReactNode }): ReactNode {
  return <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-2 lg:gap-10">{children}</div>
}
