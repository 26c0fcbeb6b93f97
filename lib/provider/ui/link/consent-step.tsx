import { Ban, Check, EyeOff } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Account } from '@/lib/accounts/account'
import { SwitchAccount } from '@/lib/accounts/ui/entry/switch-account'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Section } from '@/lib/ui/kit/section'
import { Points } from '@/lib/ui/portal/content/points'
import { Step } from '@/lib/ui/portal/frame/step'
import { walletsOf } from '../../portal/wallet-view'
import { AgreeForm } from './agree-form'

const STORED = ['device', 'dates', 'keys'] as const
const UNKNOWN = ['cards', 'use', 'pin'] as const

type Props = { account: Account; challenge: string; signInPath: string }

export async function ConsentStep({ account, challenge, signInPath }: Props): Promise<ReactNode> {
  const t = await translator('portal')
  const wayOut = <SwitchAccount email={account.email} leaveTo={signInPath} />
  const { bar } = await walletsOf(account.id)
  if (bar) {
    return (
      <Step icon={Ban} tone="bad" title={t('bar.title')} lead={t(`bar.${bar.reason}`)}>
        {wayOut}
      </Step>
    )
  }
  return (
    <Step title={t('link.title')} lead={t('link.lead')}>
      <div className="panel divide-y divide-line *:p-4">
        <Section title={t('link.storedTitle')}>
          <Points icon={Check} tone="info" points={STORED.map((name) => t(`link.stored.${name}`))} />
        </Section>
        <Section title={t('link.unknownTitle')}>
          <Points icon={EyeOff} tone="good" points={UNKNOWN.map((name) => t(`link.unknown.${name}`))} />
        </Section>
      </div>
      <AgreeForm challenge={challenge} />
      {wayOut}
    </Step>
  )
}
