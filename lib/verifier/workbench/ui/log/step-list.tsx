'use client'

import { ArrowDown, Check, type LucideIcon, Minus, X } from 'lucide-react'
import { useMessages, useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { TONES, type Tone } from '@/lib/ui/kit/tone'
import { InlineCode } from '@/lib/ui/portal/code/inline-code'
import { Time } from '@/lib/ui/portal/content/time'
import type { Step } from '../../../requests/steps'
import { hintFor } from '../../log/hints'
import type { LogStatus } from '../../log/statuses'
import { visible } from '../../print-value'

const LOOKS: Partial<Record<Step['step'], [Tone, LucideIcon]>> = {
  verified: ['good', Check],
  code_redeemed: ['good', Check],
  declined: ['warn', Minus],
  expired: ['plain', Minus],
  deleted: ['plain', Minus],
  refused: ['bad', X],
  response_refused: ['bad', X],
  failed: ['bad', X],
  code_refused: ['bad', X],
}

export function StepList({ steps, status }: { steps: Step[]; status: LogStatus }): ReactNode {
  const t = useTranslations('workbench')
  const { hints } = useMessages().workbench
  const wasAnswered = steps.some(({ step }) => ['verified', 'declined', 'failed'].includes(step))

  function nameOf({ step, code }: Step): string {
    if (code === 'wallet_error') return t('steps.wallet_error')
    if (step === 'expired' && wasAnswered) return t('steps.code_missed')
    return t(step === 'deleted' && status === 'cancelled' ? 'steps.cancelled' : `steps.${step}`)
  }

  return (
    <ol aria-label={t('request.steps')}>
      {steps.map((step, index) => {
        const [tone, Icon] = LOOKS[step.step] ?? ['info', ArrowDown]
        const hint = step.step === 'expired' && wasAnswered ? 'code_missed' : hintFor(step, hints)
        return (
          // biome-ignore lint/suspicious/noArrayIndexKey: steps are only ever appended
          <li key={index} className="group relative flex gap-3 pb-5 last:pb-0">
            <span aria-hidden className="absolute inset-y-0 left-3.5 w-px bg-line group-last:hidden" />
            <span className={`relative grid size-7 shrink-0 place-items-center rounded-full ${TONES[tone]}`}>
              <Icon aria-hidden className="size-4" strokeWidth={3} />
            </span>
            <div className="min-w-0 flex-1 space-y-1.5 pt-0.5">
              <div className="flex flex-wrap items-baseline justify-between gap-x-4">
                <p>
                  <span className="font-semibold">{nameOf(step)}</span>
                  {step.way && <span className="text-muted"> · {t(`ways.${step.way}`)}</span>}
                </p>
                <p className="text-sm text-muted tabular-nums">
                  <Time at={new Date(step.at)} to="second" />
                </p>
              </div>
              {step.code && (
                <p className="text-[0.9375rem] wrap-anywhere">
                  <InlineCode>{step.code}</InlineCode> <bdi>{visible(step.message ?? '')}</bdi>
                </p>
              )}
              {hint && (
                <p className="rounded-lg border border-line bg-ground px-3 py-2 text-[0.9375rem]">
                  <span className="font-semibold">{t('request.whatToDo')}</span> {t(`hints.${hint}`)}
                </p>
              )}
            </div>
          </li>
        )
      })}
    </ol>
  )
}
