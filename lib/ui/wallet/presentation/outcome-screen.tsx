import { Check, Hand } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useEffect, useState } from 'react'
import type { Ceremony } from '@/lib/protocol/pseudonym/ceremony'
import type { Attribute } from '@/lib/wallet/cards/card-view'
import type { LogEntry } from '@/lib/wallet/log/log'
import type { Transaction } from '@/lib/wallet/presentation/request-view'
import type { Wallet } from '@/lib/wallet/wallet'
import { Button } from '../../kit/button'
import { Section } from '../../kit/section'
import { webUrl } from '../../kit/web-url'
import { AttributeList } from '../attributes/attribute-list'
import { useOnce } from '../flows/use-once'
import { Step } from '../frame/step'
import { Pending } from '../frame/waiting'
import { forgetFlow, goHome, replace } from '../navigation/history'
import { useHoldAutoLock } from '../session/use-auto-lock'
import { useWallet } from '../session/wallet-context'
import { ownCallback } from './own-callback'
import { Transactions } from './transaction-panel'

/** `shared` is absent when the request was declined. */
export type Outcome = {
  shared?: Attribute[]
  confirmed?: Transaction[]
  action?: Ceremony['action']
  redirectUri?: string
}

const TIME_TO_READ_MS = 900
const TOP_UP_PATIENCE_MS = 10_000

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms))

/** Right after a PIN entry is the one moment when new copies cost no second one. */
async function topUp(wallet: Wallet): Promise<void> {
  const refill = await import('@/lib/wallet/issuance/refill').catch(() => undefined)
  await refill?.topUpCards(wallet)
}

export function OutcomeScreen({
  name,
  entry,
  shared,
  confirmed = [],
  action,
  redirectUri,
  wasSent = false,
}: Outcome & { name: string; entry: LogEntry; wasSent?: boolean }): ReactNode {
  const t = useTranslations('wallet.present')
  const pseudonyms = useTranslations('pseudonyms')
  const wallet = useWallet()
  const [settled, setSettled] = useState(false)
  const target = webUrl(redirectUri)?.href
  const [callback] = useState(() => ownCallback(wallet, redirectUri))
  const declined = entry.presented.length > 0 || wasSent ? 'declinedLate' : 'declined'
  const outcome = confirmed.length > 0 ? 'confirmed' : shared ? 'shared' : declined
  useHoldAutoLock(!settled)

  useOnce(async () => {
    forgetFlow()
    const toppedUp = shared && Promise.race([topUp(wallet), pause(TOP_UP_PATIENCE_MS)])
    await Promise.all([toppedUp, target && pause(TIME_TO_READ_MS)])
    setSettled(true)
  })
  useEffect(() => {
    if (!settled) return
    if (callback) replace(callback)
    else if (target) location.replace(target)
  }, [settled, target, callback])

  return (
    <Step
      icon={shared ? Check : Hand}
      tone={shared ? 'good' : 'plain'}
      title={action && outcome === 'shared' ? pseudonyms(`${action}.done`, { name }) : t(`${outcome}.title`, { name })}
      lead={target ? <Pending>{t(callback ? 'carryingOn' : 'returning', { name })}</Pending> : t(`${outcome}.lead`)}
      actions={
        !target && (
          <Button busy={!settled} onClick={goHome}>
            {t('done')}
          </Button>
        )
      }
    >
      <Transactions title={t('confirmed.what')} transactions={confirmed} />
      {shared && shared.length > 0 && (
        <Section title={t('shared.what')}>
          <AttributeList attributes={shared} />
        </Section>
      )}
    </Step>
  )
}
