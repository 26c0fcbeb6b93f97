import { useTranslations } from 'next-intl'
import { type ReactNode, type SubmitEvent, useState } from 'react'
import { renamePseudonym } from '@/lib/wallet/pseudonyms/manage-pseudonym'
import type { Pseudonym } from '@/lib/wallet/pseudonyms/pseudonym'
import { Button } from '../../kit/button'
import { useFlow } from '../flows/use-flow'
import { ProblemNotice } from '../problems/problem-notice'
import { useWallet } from '../session/wallet-context'
import { AliasField } from './alias-field'

export function RenameForm({ pseudonym }: { pseudonym: Pseudonym }): ReactNode {
  const t = useTranslations('pseudonyms.details')
  const wallet = useWallet()
  const [alias, setAlias] = useState(pseudonym.alias ?? '')
  const { state, run, reset } = useFlow<void>()

  function edit(value: string): void {
    setAlias(value)
    reset()
  }
  function submit(event: SubmitEvent): void {
    event.preventDefault()
    void run(() => renamePseudonym(wallet, pseudonym.id, alias))
  }

  return (
    <form onSubmit={submit} className="space-y-3">
      <AliasField value={alias} onChange={edit} />
      {state.phase === 'failed' && <ProblemNotice code={state.error.code} />}
      <div className="flex items-center gap-4">
        <Button type="submit" variant="secondary">
          {t('save')}
        </Button>
        <p role="status" className="font-semibold text-good">
          {state.phase === 'done' && t('saved')}
        </p>
      </div>
    </form>
  )
}
