import { useTranslations } from 'next-intl'
import { type ReactNode, useState } from 'react'
import { isTrivialPin, PIN_LENGTH } from '@/lib/wallet/pin/pin-rules'
import { PinField } from '../../kit/pin-field'
import { Step } from '../frame/step'

type Props = {
  title: string
  lead: string
  /** Counts the two entries as the first of three steps. */
  numbered?: boolean
  onChosen: (pin: string) => void
  onBack?: () => void
  /** Below the first entry. */
  children?: ReactNode
}

export function ChoosePin({ title, lead, numbered = false, onChosen, onBack, children }: Props): ReactNode {
  const t = useTranslations('wallet.setup')
  const [first, setFirst] = useState<string>()
  const [error, setError] = useState<'trivial' | 'different'>()

  function entered(pin: string): void {
    if (first === pin) {
      onChosen(pin)
      return
    }
    const problem = first ? 'different' : isTrivialPin(pin) ? 'trivial' : undefined
    setError(problem)
    setFirst(problem ? undefined : pin)
  }

  return (
    <Step
      eyebrow={numbered ? t('step', { step: first ? 2 : 1 }) : undefined}
      title={first ? t('repeat.title') : title}
      lead={first ? t('repeat.lead') : lead}
      onBack={first ? () => setFirst(undefined) : onBack}
    >
      <PinField
        label={t(first ? 'repeat.label' : 'choose.label')}
        hint={t('pinHint', { length: PIN_LENGTH })}
        error={error && t(error)}
        length={PIN_LENGTH}
        onComplete={entered}
      />
      {!first && children}
    </Step>
  )
}
