import { Fingerprint, KeyRound } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useEffect, useState } from 'react'
import { accountGrant } from '@/lib/wallet/activation/account-link'
import { activateWallet } from '@/lib/wallet/activation/activate-wallet'
import type { WalletSettings } from '@/lib/wallet/settings'
import { hasPlatformAuthenticator } from '@/lib/wallet/unlock/passkey'
import type { Wallet } from '@/lib/wallet/wallet'
import type { WalletError } from '@/lib/wallet/wallet-error'
import { Button } from '../../kit/button'
import { Row, Rows } from '../../kit/rows'
import { Step } from '../frame/step'
import { Splash } from '../frame/waiting'
import { goBack } from '../navigation/history'
import { ChoosePin } from '../pin/choose-pin'
import { ProblemNotice } from '../problems/problem-notice'
import { ProblemScreen } from '../problems/problem-screen'
import { toProblem } from '../problems/to-problem'
import { ChoosePassphrase } from './choose-passphrase'
import { LinkAccount } from './link-account'

type Props = {
  settings: WalletSettings
  /** The wallet that the new one replaces, and whose log it takes over. */
  revoked?: Wallet
  onActivated: (wallet: Wallet) => Promise<void>
}

/** What follows the portal's consent. */
export function SetupFlow({ settings, revoked, onActivated }: Props): ReactNode {
  const t = useTranslations('wallet.setup')
  const [grant] = useState(accountGrant)
  const [pin, setPin] = useState<string>()
  const [hasPasskeys, setHasPasskeys] = useState<boolean>()
  const [wantsPassphrase, setWantsPassphrase] = useState(false)
  const [busy, setBusy] = useState(false)
  const [error, setError] = useState<WalletError>()

  useEffect(() => void hasPlatformAuthenticator().then(setHasPasskeys, () => setHasPasskeys(false)), [])

  if (!grant || error?.code === 'account_link_expired') return <LinkAccount settings={settings} />
  if (!pin)
    return <ChoosePin numbered title={t('choose.title')} lead={t('choose.lead')} onChosen={setPin} onBack={goBack} />
  if (hasPasskeys === undefined) return <Splash />
  if (error?.code === 'already_activated' || error?.code === 'activation_barred')
    return <ProblemScreen error={error} closable={false} />

  const activate = async (passphrase?: string): Promise<void> => {
    setBusy(true)
    setError(undefined)
    try {
      await onActivated(await activateWallet(settings, { grant, pin, passphrase }, revoked))
    } catch (failure) {
      setError(toProblem(failure))
      setBusy(false)
    }
  }
  const choose = (passphrase: boolean): void => {
    setError(undefined)
    setWantsPassphrase(passphrase)
  }
  const notice = error && <ProblemNotice code={error.code} />

  if (wantsPassphrase || !hasPasskeys) {
    const back = hasPasskeys ? () => choose(false) : () => setPin(undefined)
    return <ChoosePassphrase busy={busy} notice={notice} onChosen={activate} onBack={back} />
  }
  return (
    <Step
      eyebrow={t('step', { step: 3 })}
      title={t('passkey.title')}
      lead={t('passkey.lead')}
      onBack={busy ? undefined : () => setPin(undefined)}
      actions={
        <>
          <Button busy={busy} onClick={() => activate()}>
            <span aria-live="polite">{t(busy ? 'working' : 'passkey.create')}</span>
          </Button>
          {(error?.code === 'passkey_failed' || error?.code === 'cancelled') && (
            <Button variant="quiet" onClick={() => choose(true)}>
              {t('passkey.instead')}
            </Button>
          )}
        </>
      }
    >
      <Rows>
        <Row icon={Fingerprint} title={t('passkey.opens.title')}>
          {t('passkey.opens.text')}
        </Row>
        <Row icon={KeyRound} title={t('passkey.confirms.title')}>
          {t('passkey.confirms.text')}
        </Row>
      </Rows>
      {notice}
    </Step>
  )
}
