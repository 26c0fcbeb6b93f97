import { useTranslations } from 'next-intl'
import { type ReactNode, useState } from 'react'
import { isTrivialPin, PIN_LENGTH } from '@/lib/wallet/pin/pin-rules'
import { PinField } from '../../kit/pin-field'
import { Step } from '../frame/step'
import { goBack } from '../navigation/history'

export function ChoosePin({ onChosen }: { onChosen: (pin: string) => void }): ReactNode {
  const t = useTranslations('wallet.setup')
  const [first, setFirst] = useState<string>()
  const [error, setError] = useState<'trivial' | 'different'>()
  const stage = first ? 'repeat' : 'choose'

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
      eyebrow={t('step', { step: first ? 2 : 1 })}
      title={t(`${stage}.title`)}
      lead={t(`${stage}.lead`)}
      onBack={first ? () => setFirst(undefined) : goBack}
    >
      <PinField
        label={t(`${stage}.label`)}
        hint={t('pinHint', { length: PIN_LENGTH })}
        error={error && t(error)}
        length={PIN_LENGTH}
        onComplete={entered}
      />
    </Step>
  )
}
