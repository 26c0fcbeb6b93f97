import { useTranslations } from 'next-intl'
import { type ReactNode, type SubmitEvent, useId, useState } from 'react'
import { isWeakPassphrase, MIN_PASSPHRASE_LENGTH } from '@/lib/wallet/unlock/passphrase'
import { Button } from '../../kit/button'
import { TextField } from '../../kit/text-field'
import { Step } from '../frame/step'

type Props = { busy: boolean; notice: ReactNode; onChosen: (passphrase: string) => void; onBack: () => void }

export function ChoosePassphrase({ busy, notice, onChosen, onBack }: Props): ReactNode {
  const t = useTranslations('wallet.setup')
  const form = useId()
  const [passphrase, setPassphrase] = useState('')
  const [repeated, setRepeated] = useState('')
  const [error, setError] = useState<'weak' | 'different'>()

  function submit(event: SubmitEvent): void {
    event.preventDefault()
    const problem = isWeakPassphrase(passphrase) ? 'weak' : passphrase === repeated ? undefined : 'different'
    setError(problem)
    if (!problem) onChosen(passphrase)
  }

  return (
    <Step
      eyebrow={t('step', { step: 3 })}
      title={t('passphrase.title')}
      lead={t('passphrase.lead')}
      onBack={busy ? undefined : onBack}
      actions={
        <Button type="submit" form={form} busy={busy}>
          <span aria-live="polite">{t(busy ? 'working' : 'passphrase.finish')}</span>
        </Button>
      }
    >
      <form id={form} onSubmit={submit} className="space-y-5">
        <TextField
          data-autofocus
          type="password"
          autoComplete="new-password"
          label={t('passphrase.label')}
          hint={t('passphrase.hint', { length: MIN_PASSPHRASE_LENGTH })}
          error={error === 'weak' ? t('passphrase.weak', { length: MIN_PASSPHRASE_LENGTH }) : undefined}
          value={passphrase}
          onChange={(event) => setPassphrase(event.target.value)}
        />
        <TextField
          type="password"
          autoComplete="new-password"
          label={t('passphrase.repeat')}
          error={error === 'different' ? t('passphrase.different') : undefined}
          value={repeated}
          onChange={(event) => setRepeated(event.target.value)}
        />
      </form>
      {notice}
    </Step>
  )
}
