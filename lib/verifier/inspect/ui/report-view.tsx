'use client'

import { useTranslations } from 'next-intl'
import { type ReactNode, useEffect, useRef } from 'react'
import type { Report } from '@/lib/protocol/inspect/report'
import { Disclosure } from '@/lib/ui/kit/disclosure'
import { Notice } from '@/lib/ui/kit/notice'
import { CodeBlock } from '@/lib/ui/portal/code/code-block'
import { printJson } from '../../workbench/print-value'
import { CredentialCard } from './credential-card'
import { VERDICT_LOOKS } from './verdicts'

export function ReportView({ report }: { report: Report }): ReactNode {
  const t = useTranslations('inspect')
  const summary = useRef<HTMLDivElement>(null)
  const { verdict, trust, credentials } = report
  const open = credentials.flatMap(({ checks }) => checks).filter(({ result }) => result === 'not_checked')
  const ids = { valid: open.map(({ id }) => id), invalid: report.failed, incomplete: report.missing }[verdict]
  const names = [...new Set(ids)].map((id) => t(`checks.${id}`)).join(', ')

  // The report appears below the form, where neither eyes nor a screen reader would find it.
  useEffect(() => {
    summary.current?.focus({ preventScroll: true })
    summary.current?.scrollIntoView()
  }, [])

  return (
    <section aria-label={t('report.title')} className="space-y-4">
      <div ref={summary} tabIndex={-1} className="scroll-mt-4 outline-none">
        <Notice {...VERDICT_LOOKS[verdict]} title={t(`verdicts.${verdict}.title`)} role="status">
          {names && <p className="font-semibold">{t(`verdicts.${verdict}.text`, { names })}</p>}
          <p>
            {t('report.basis', {
              time: report.checked_at,
              source: trust.source,
              count: trust.certificates + trust.keys,
            })}
          </p>
        </Notice>
      </div>
      {credentials.map((credential, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a credential has nothing but its place
        <CredentialCard key={index} credential={credential} />
      ))}
      <Disclosure summary={t('report.json')}>
        <CodeBlock title={t('report.title')} code={printJson(report)} wrap />
      </Disclosure>
    </section>
  )
}
