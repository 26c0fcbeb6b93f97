import { useTranslations } from 'next-intl'
import { type ReactNode, type SubmitEvent, useState } from 'react'
import { ImportError, type ImportProblem, MAX_FILE_BYTES } from '@/lib/wallet/migration/envelope'
import { type Imported, importWallet } from '@/lib/wallet/migration/import-wallet'
import type { Wallet } from '@/lib/wallet/wallet'
import { Button } from '../../kit/button'
import { Notice } from '../../kit/notice'
import { TextField } from '../../kit/text-field'
import { useFlow } from '../flows/use-flow'
import { Page } from '../frame/page'
import { go } from '../navigation/history'
import { ProblemNotice } from '../problems/problem-notice'
import { useWallet } from '../session/wallet-context'
import { FormerCards } from './former-cards'

async function importFile(wallet: Wallet, file: File, password: string): Promise<Imported | ImportProblem> {
  if (file.size > MAX_FILE_BYTES) return 'too_large'
  try {
    return await importWallet(wallet, new Uint8Array(await file.arrayBuffer()), password)
  } catch (error) {
    if (error instanceof ImportError) return error.problem
    throw error
  }
}

function Result({
  added,
  known,
  unreadable,
  cardsLeftOut,
  part,
  onNext,
}: Imported & { onNext: () => void }): ReactNode {
  const t = useTranslations('rights.import')
  const seeActivity = useTranslations('wallet')('seeActivity')
  return (
    <div className="max-w-xl space-y-6">
      <Notice tone={unreadable + cardsLeftOut > 0 ? 'warn' : 'good'} role="status">
        <p>{t('added', { count: added })}</p>
        {known > 0 && <p>{t('known', { count: known })}</p>}
        {unreadable > 0 && <p>{t('unreadable', { count: unreadable })}</p>}
        {cardsLeftOut > 0 && <p>{t('cardsLeftOut', { count: cardsLeftOut })}</p>}
        {part && <p>{t('part', part)}</p>}
      </Notice>
      {part && (
        <Button className="w-full" onClick={onNext}>
          {t('next')}
        </Button>
      )}
      <Button variant="secondary" className="w-full" onClick={() => go({ name: 'activity' })}>
        {seeActivity}
      </Button>
      <FormerCards />
    </div>
  )
}

export function ImportScreen(): ReactNode {
  const t = useTranslations('rights.import')
  const wallet = useWallet()
  const { state, run, reset } = useFlow<Imported | ImportProblem>()
  const [file, setFile] = useState<File>()
  const [password, setPassword] = useState('')
  const result = state.phase === 'done' ? state.result : undefined

  function submit(event: SubmitEvent): void {
    event.preventDefault()
    if (file) void run(() => importFile(wallet, file, password))
  }

  if (typeof result === 'object') {
    return (
      <Page key="done" nested title={t('done')}>
        <Result {...result} onNext={reset} />
      </Page>
    )
  }
  const fault = result && t(`problems.${result}`)
  return (
    <Page nested title={t('title')} lead={t('lead')}>
      <form onSubmit={submit} className="max-w-xl space-y-6">
        <TextField
          required
          type="file"
          label={t('file')}
          className="py-2.5 file:mr-3 file:rounded-md file:bg-accent-soft file:px-3 file:py-1 file:font-semibold file:text-accent"
          onChange={(event) => setFile(event.target.files?.[0])}
          error={result === 'wrong_password' ? undefined : fault}
        />
        <TextField
          required
          type="password"
          autoComplete="off"
          label={t('password')}
          value={password}
          onChange={(event) => setPassword(event.target.value)}
          error={result === 'wrong_password' ? fault : undefined}
        />
        {state.phase === 'failed' && <ProblemNotice code={state.error.code} />}
        <Button type="submit" className="w-full" busy={state.phase === 'working'}>
          {t('start')}
        </Button>
      </form>
    </Page>
  )
}
