import { Trash2 } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useState } from 'react'
import { eraseVault } from '@/lib/wallet/vault/vault-presence'
import type { WalletErrorCode } from '@/lib/wallet/wallet-error'
import { Button } from '../../kit/button'
import { Step } from '../frame/step'
import { goBack, goHome } from '../navigation/history'
import { dropWaitingLink } from '../navigation/waiting-link'
import { ProblemNotice } from '../problems/problem-notice'
import { toProblem } from '../problems/to-problem'

export function EraseScreen({ onErased }: { onErased: () => void }): ReactNode {
  const t = useTranslations('wallet.erase')
  const [understood, setUnderstood] = useState(false)
  const [busy, setBusy] = useState(false)
  const [problem, setProblem] = useState<WalletErrorCode>()

  async function erase(): Promise<void> {
    setBusy(true)
    try {
      await eraseVault()
      dropWaitingLink()
      goHome()
      onErased()
    } catch (error) {
      setProblem(toProblem(error).code)
      setBusy(false)
    }
  }

  return (
    <Step
      icon={Trash2}
      tone="bad"
      title={t('title')}
      lead={t('lead')}
      actions={
        <>
          <Button variant="danger" disabled={!understood} busy={busy} onClick={erase}>
            {t('erase')}
          </Button>
          <Button variant="quiet" onClick={goBack}>
            {t('keep')}
          </Button>
        </>
      }
    >
      <ul className="list-[square] space-y-2 pl-5 marker:text-muted">
        <li>{t('lost')}</li>
        <li>{t('again')}</li>
        <li>{t('untouched')}</li>
      </ul>
      <label className="panel flex cursor-pointer items-center gap-3.5 p-4 font-semibold">
        <input
          type="checkbox"
          checked={understood}
          onChange={(event) => setUnderstood(event.target.checked)}
          className="size-6 shrink-0 accent-bad"
        />
        {t('understood')}
      </label>
      {problem && <ProblemNotice code={problem} />}
    </Step>
  )
}
