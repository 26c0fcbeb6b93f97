import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { PIN_LENGTH } from '@/lib/wallet/pin/pin-rules'
import { Notice } from '../../kit/notice'
import { PinField } from '../../kit/pin-field'
import { Step } from '../frame/step'
import { go } from '../navigation/history'
import type { PinPrompt } from './use-flow'

type Props = { prompt: PinPrompt; reason: string; title?: string }

/** `reason` says what this PIN entry agrees to. */
export function PinScreen({ prompt, reason, title }: Props): ReactNode {
  const t = useTranslations('wallet.pin')
  const tries = prompt.triesLeft
  return (
    <Step title={title ?? t('title')} lead={reason} onBack={prompt.cancel}>
      <PinField
        label={t('label')}
        hint={prompt.wasWrong ? t('hint') : `${t('hint')} ${t('tries', { tries })}`}
        error={prompt.wasWrong ? t('wrong', { tries }) : undefined}
        length={PIN_LENGTH}
        onComplete={prompt.answer}
      />
      {tries === 1 && <Notice tone="warn">{t('lastTry')}</Notice>}
      <button type="button" onClick={() => go({ name: 'forgotPin' })} className="link min-h-11">
        {t('forgot')}
      </button>
    </Step>
  )
}
