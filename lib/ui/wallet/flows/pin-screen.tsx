import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { PIN_LENGTH } from '@/lib/wallet/pin/pin-rules'
import { Notice } from '../../kit/notice'
import { PinField } from '../../kit/pin-field'
import { Step } from '../frame/step'
import type { PinPrompt } from './use-flow'

/** `reason` says what this PIN entry agrees to. */
export function PinScreen({ prompt, reason }: { prompt: PinPrompt; reason: string }): ReactNode {
  const t = useTranslations('wallet.pin')
  const tries = prompt.triesLeft
  return (
    <Step title={t('title')} lead={reason} onBack={prompt.cancel}>
      <PinField
        label={t('label')}
        hint={prompt.wasWrong ? t('hint') : `${t('hint')} ${t('tries', { tries })}`}
        error={prompt.wasWrong ? t('wrong', { tries }) : undefined}
        length={PIN_LENGTH}
        onComplete={prompt.answer}
      />
      {tries === 1 && <Notice tone="warn">{t('lastTry')}</Notice>}
    </Step>
  )
}
