import { History, Lock, ScanLine, Settings, WalletCards } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { Wordmark } from '../../kit/mark'
import { go } from '../navigation/history'

const TABS = [
  ['home', WalletCards],
  ['scan', ScanLine],
  ['activity', History],
  ['settings', Settings],
] as const

export type Tab = (typeof TABS)[number][0]

/** The frame of an open wallet: a bar at the bottom of a phone, a column beside a wide window. */
export function Tabs({
  current,
  onLock,
  children,
}: {
  current: Tab
  onLock: () => void
  children: ReactNode
}): ReactNode {
  const t = useTranslations('wallet.tabs')
  return (
    <div className="lg:grid lg:grid-cols-[16.5rem_1fr]">
      <header className="fixed inset-x-0 bottom-0 z-20 border-t border-line bg-surface pb-[env(safe-area-inset-bottom)] lg:sticky lg:top-0 lg:flex lg:h-dvh lg:flex-col lg:gap-8 lg:border-t-0 lg:border-r lg:p-5">
        <div className="hidden px-3 pt-5 lg:block">
          <Wordmark />
        </div>
        <nav aria-label={t('label')} className="mx-auto flex w-full max-w-md lg:flex-col lg:gap-1">
          {TABS.map(([name, Icon]) => (
            <button
              key={name}
              type="button"
              aria-current={name === current ? 'page' : undefined}
              onClick={() => go({ name })}
              className="group flex flex-1 flex-col items-center gap-0.5 rounded-xl py-2 text-[0.8125rem] font-semibold text-muted -outline-offset-3 hover:text-ink aria-[current]:text-accent lg:flex-row lg:gap-3 lg:p-3 lg:text-base lg:aria-[current]:bg-accent-soft"
            >
              <span className="rounded-[0.625rem] px-4 py-1 group-aria-[current]:bg-accent-soft lg:p-0">
                <Icon aria-hidden className="size-5.5" />
              </span>
              {t(name)}
            </button>
          ))}
        </nav>
        <button
          type="button"
          onClick={onLock}
          className="mt-auto hidden items-center gap-3 rounded-xl p-3 font-semibold text-muted hover:text-ink lg:flex"
        >
          <Lock aria-hidden className="size-5.5" />
          {t('lock')}
        </button>
      </header>
      <div className="min-w-0">{children}</div>
    </div>
  )
}
