import { MessageSquareMore } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, type SubmitEvent, useId, useState } from 'react'
import { Button } from '../../kit/button'
import { Notice } from '../../kit/notice'
import { TextField } from '../../kit/text-field'
import { Step } from '../frame/step'
import { goHome } from '../navigation/history'
import type { TxCodePrompt } from './use-tx-code'

/** Unlike the PIN field, it is sent by a button: the two must not feel alike. */
export function TxCodeScreen({ prompt: { hint, wasWrong, triesLeft, answer } }: { prompt: TxCodePrompt }): ReactNode {
  const t = useTranslations('wallet.txCode')
  const form = useId()
  const [typed, setTyped] = useState('')
  const code = typed.trim()
  const numeric = hint.input_mode !== 'text'
  // Tries are few, so none is spent on a code of the wrong length.
  const complete = hint.length ? code.length === hint.length : code !== ''

  function submit(event: SubmitEvent): void {
    event.preventDefault()
    if (complete) answer(code)
  }

  return (
    <Step
      icon={MessageSquareMore}
      title={t('title')}
      lead={t('lead')}
      onBack={goHome}
      actions={
        <Button type="submit" form={form} disabled={!complete}>
          {t('confirm')}
        </Button>
      }
    >
      {hint.description && (
        <Notice tone="plain" title={t('fromIssuer')}>
          <bdi>{hint.description}</bdi>
        </Notice>
      )}
      <form id={form} onSubmit={submit}>
        <TextField
          autoFocus
          label={t('label')}
          hint={hint.length ? t(numeric ? 'digits' : 'characters', { length: hint.length }) : undefined}
          error={wasWrong ? t('wrong', { tries: triesLeft ?? 0 }) : undefined}
          inputMode={numeric ? 'numeric' : 'text'}
          autoComplete="one-time-code"
          autoCapitalize="none"
          spellCheck={false}
          value={typed}
          onChange={({ target }) => setTyped(numeric ? target.value.replace(/\s/g, '') : target.value)}
          className="font-semibold tracking-[0.2em]"
        />
      </form>
      {triesLeft === 1 && <Notice tone="warn">{t('lastTry')}</Notice>}
    </Step>
  )
}
