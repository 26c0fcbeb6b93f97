import { Fingerprint } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, type SubmitEvent, useEffect, useId, useState } from 'react'
import type { WalletSettings } from '@/lib/wallet/settings'
import type { Wallet } from '@/lib/wallet/wallet'
import type { WalletErrorCode } from '@/lib/wallet/wallet-error'
import { Button } from '../../kit/button'
import { TextField } from '../../kit/text-field'
import { Step } from '../frame/step'
import { go } from '../navigation/history'
import type { Route } from '../navigation/route'
import { ProblemNotice } from '../problems/problem-notice'
import { toProblem } from '../problems/to-problem'
import type { UnlockMethod } from '../session/use-session'

const loadUnlock = () => import('@/lib/wallet/unlock/unlock-wallet')

type Props = {
  settings: WalletSettings
  method: UnlockMethod
  route: Route
  onUnlocked: (wallet: Wallet) => Promise<void>
}

export function UnlockScreen({ settings, method, route, onUnlocked }: Props): ReactNode {
  const t = useTranslations('wallet.unlock')
  const problems = useTranslations('problems.codes')
  const form = useId()
  const [passphrase, setPassphrase] = useState('')
  const [busy, setBusy] = useState(false)
  const [problem, setProblem] = useState<WalletErrorCode>()
  const byPassphrase = method === 'passphrase'

  // Fetched ahead, because Safari allows a passkey prompt only right after the tap.
  useEffect(() => void loadUnlock().catch(() => undefined), [])

  async function unlock(event: SubmitEvent): Promise<void> {
    event.preventDefault()
    setBusy(true)
    setProblem(undefined)
    try {
      const { unlockWallet } = await loadUnlock()
      await onUnlocked(await unlockWallet(settings, byPassphrase ? passphrase : undefined))
    } catch (error) {
      setProblem(toProblem(error).code)
      setBusy(false)
    }
  }

  return (
    <Step
      cover
      title={t('title')}
      lead={t(
        route.name === 'link' || route.name === 'callback' || route.name === 'erasureAnswer' || route.name === 'setup'
          ? `lead.${route.name}`
          : 'lead.plain',
      )}
      actions={
        <>
          <Button type="submit" form={form} busy={busy}>
            {!byPassphrase && !busy && <Fingerprint aria-hidden />}
            {t('unlock')}
          </Button>
          <Button variant="quiet" onClick={() => go({ name: 'erase' })}>
            {t('startOver')}
          </Button>
        </>
      }
    >
      <form id={form} onSubmit={unlock} className="space-y-4">
        {byPassphrase && (
          <TextField
            data-autofocus
            required
            type="password"
            autoComplete="current-password"
            label={t('passphrase')}
            value={passphrase}
            onChange={(event) => setPassphrase(event.target.value)}
            error={problem === 'wrong_passphrase' ? problems('wrong_passphrase.text') : undefined}
          />
        )}
        {problem && problem !== 'wrong_passphrase' && <ProblemNotice code={problem} />}
      </form>
    </Step>
  )
}
