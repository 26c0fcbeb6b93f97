'use client'

import { CircleCheck } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useEffect, useMemo, useState } from 'react'
import { Dialog } from '@/lib/ui/kit/dialog'
import { type PageServices, PageServicesContext } from '@/lib/ui/portal/actions/page-services'
import { CloseDialogContext } from '@/lib/ui/portal/forms/form-context'
import type { FactorKinds } from '../factors/factor-kinds'
import { SecondFactorForms } from '../factors/second-factor-forms'

const SHOWN_MS = 8000

export function ProvidePageServices({ kinds, children }: { kinds: FactorKinds; children: ReactNode }): ReactNode {
  const t = useTranslations('portal.stepUp')
  const [waiting, setWaiting] = useState<((proven: boolean) => void)[]>([])
  const [news, setNews] = useState<{ text: string; at: number }>()
  const services = useMemo<PageServices>(
    () => ({
      stepUp: () => new Promise((resolve) => setWaiting((others) => [...others, resolve])),
      announce: (text) => setNews({ text, at: Date.now() }),
    }),
    [],
  )

  useEffect(() => {
    const timer = news && setTimeout(() => setNews(undefined), SHOWN_MS)
    return () => clearTimeout(timer)
  }, [news])

  function answer(proven: boolean): void {
    for (const resolve of waiting) resolve(proven)
    setWaiting([])
  }

  return (
    <>
      <PageServicesContext value={services}>{children}</PageServicesContext>
      {waiting.length > 0 && (
        <Dialog title={t('title')} lead={t('lead')} onClose={() => answer(false)}>
          <CloseDialogContext value={() => answer(false)}>
            <SecondFactorForms kinds={kinds} onProven={() => answer(true)} />
          </CloseDialogContext>
        </Dialog>
      )}
      <div role="status" className="pointer-events-none fixed inset-x-5 bottom-6 flex justify-center">
        {news && (
          <p
            key={news.at}
            className="flex animate-arrive gap-3 rounded-control bg-ink px-5 py-3.5 font-semibold text-ground shadow-card"
          >
            <CircleCheck aria-hidden className="mt-0.5 size-5 shrink-0" />
            {news.text}
          </p>
        )}
      </div>
    </>
  )
}
