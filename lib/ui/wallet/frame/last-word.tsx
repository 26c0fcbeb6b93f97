import { Trash2 } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, type SubmitEvent, useState } from 'react'
import type { WalletErrorCode } from '@/lib/wallet/wallet-error'
import { Button } from '../../kit/button'
import { TextField } from '../../kit/text-field'
import { goBack } from '../navigation/history'
import { ProblemNotice } from '../problems/problem-notice'
import type { UnlockMethod } from '../session/use-session'
import { Step } from './step'

type Props = {
  words: { title: string; lead: string; understood: string; confirm: string; keep: string }
  /** How the holder proves to be there, if the step asks for that. */
  method?: UnlockMethod
  busy: boolean
  problem: WalletErrorCode | undefined
  onConfirm: (passphrase?: string) => void
  /** The consequences. */
  children: ReactNode
}

/** The screen before something that cannot be undone. Its buttons come after the consequences, and never cover them. */
export function LastWord({ words, method, busy, problem, onConfirm, children }: Props): ReactNode {
  const t = useTranslations('wallet.lastWord')
  const problems = useTranslations('problems.codes')
  const [understood, setUnderstood] = useState(false)
  const [passphrase, setPassphrase] = useState('')

  function submit(event: SubmitEvent): void {
    event.preventDefault()
    onConfirm(method === 'passphrase' ? passphrase : undefined)
  }

  return (
    <Step icon={Trash2} tone="bad" title={words.title} lead={words.lead}>
      {children}
      <form onSubmit={submit} className="space-y-4">
        <label className="panel flex cursor-pointer items-center gap-3.5 p-4 font-semibold">
          <input
            type="checkbox"
            checked={understood}
            onChange={(event) => setUnderstood(event.target.checked)}
            className="size-6 shrink-0 accent-bad"
          />
          {words.understood}
        </label>
        {method === 'passphrase' && (
          <TextField
            required
            type="password"
            autoComplete="current-password"
            label={t('passphrase')}
            hint={t('passphraseHint')}
            value={passphrase}
            onChange={(event) => setPassphrase(event.target.value)}
            error={problem === 'wrong_passphrase' ? problems('wrong_passphrase.text') : undefined}
          />
        )}
        {method && method !== 'passphrase' && <p className="text-[0.9375rem] text-muted">{t('passkeyHint')}</p>}
        {problem && problem !== 'wrong_passphrase' && <ProblemNotice code={problem} />}
        <div className="flex flex-col gap-2.5">
          <Button type="submit" variant="danger" disabled={!understood} busy={busy}>
            {words.confirm}
          </Button>
          <Button variant="quiet" disabled={busy} onClick={goBack}>
            {words.keep}
          </Button>
        </div>
      </form>
    </Step>
  )
}
