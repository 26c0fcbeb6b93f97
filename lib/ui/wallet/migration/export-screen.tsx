import { useTranslations } from 'next-intl'
import { type ReactNode, type SubmitEvent, useState } from 'react'
import { exportWallet } from '@/lib/wallet/migration/export-wallet'
import { isWeakPassphrase, MIN_PASSPHRASE_LENGTH } from '@/lib/wallet/unlock/passphrase'
import { Button } from '../../kit/button'
import { Notice } from '../../kit/notice'
import { TextField } from '../../kit/text-field'
import { useFlow } from '../flows/use-flow'
import { Page } from '../frame/page'
import { Points } from '../frame/points'
import { ProblemNotice } from '../problems/problem-notice'
import { useWallet } from '../session/wallet-context'
import { saveFile } from './save-file'

type Part = { name: string; content: string }

const download = ({ name, content }: Part): void => saveFile(name, 'application/jose', content)

export function ExportScreen(): ReactNode {
  const t = useTranslations('rights.export')
  const wallet = useWallet()
  const { state, run, reset } = useFlow<Part[]>()
  const [password, setPassword] = useState('')
  const [repeated, setRepeated] = useState('')
  const [fault, setFault] = useState<'weak' | 'different'>()
  const length = MIN_PASSPHRASE_LENGTH

  async function save(): Promise<Part[]> {
    const stem = `wallet-export-${wallet.now().toISOString().slice(0, 10)}`
    const parts = (await exportWallet(wallet, password)).map((content, index, { length: count }) => ({
      name: count > 1 ? `${stem}-${index + 1}-of-${count}.jwe` : `${stem}.jwe`,
      content,
    }))
    // Browsers hold back a second download that no press has asked for.
    if (parts[0]) download(parts[0])
    return parts
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault()
    const found = isWeakPassphrase(password) ? 'weak' : password !== repeated ? 'different' : undefined
    setFault(found)
    if (found) reset()
    else void run(save)
  }

  const [first, ...further] = state.phase === 'done' ? state.result : []
  return (
    <Page nested title={t('title')} lead={t('lead')}>
      <form onSubmit={submit} className="max-w-xl space-y-6">
        <Points points={[t('holds'), t('lacks')]} />
        <TextField
          type="password"
          autoComplete="new-password"
          label={t('password')}
          hint={t('hint', { length })}
          value={password}
          onChange={(event) => setPassword(event.target.value)}
          error={fault === 'weak' ? t('weak', { length }) : undefined}
        />
        <TextField
          type="password"
          autoComplete="new-password"
          label={t('repeat')}
          value={repeated}
          onChange={(event) => setRepeated(event.target.value)}
          error={fault === 'different' ? t('different') : undefined}
        />
        {state.phase === 'failed' && <ProblemNotice code={state.error.code} />}
        {first && (
          <Notice
            tone={further.length > 0 ? 'warn' : 'good'}
            role="status"
            title={further.length > 0 ? t('saved.parts', { count: further.length + 1 }) : t('saved.title')}
          >
            {t('saved.text', { file: first.name })}
          </Notice>
        )}
        {further.map((part, index) => (
          <Button key={part.name} type="button" variant="secondary" className="w-full" onClick={() => download(part)}>
            {t('savePart', { number: index + 2 })}
          </Button>
        ))}
        <Button type="submit" className="w-full" busy={state.phase === 'working'}>
          {t('save')}
        </Button>
      </form>
    </Page>
  )
}
