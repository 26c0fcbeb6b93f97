import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { listRelayConsents, withdrawRelayConsent } from '@/lib/wallet/relay/consents'
import { useText } from '../../i18n/use-text'
import { Button } from '../../kit/button'
import { Section } from '../../kit/section'
import { useLive } from '../session/use-loaded'
import { useWallet } from '../session/wallet-context'

/** Among the settings, once there is an agreement to withdraw. */
export function RelayConsents(): ReactNode {
  const t = useTranslations('wallet.relay')
  const text = useText()
  const wallet = useWallet()
  const { value: consents = [] } = useLive(listRelayConsents)
  if (consents.length === 0) return null
  return (
    <Section title={t('remembered')}>
      <ul className="panel divide-y divide-line">
        {consents.map((consent) => (
          <li key={consent.id} className="flex items-center gap-3 py-2 pr-2 pl-4">
            <span className="min-w-0 flex-1">
              <span className="block leading-snug font-semibold wrap-anywhere">{consent.host}</span>
              <span className="block text-[0.9375rem] text-muted">
                {t('since', { day: text.day(consent.agreedAt) })}
              </span>
            </span>
            <Button
              variant="quiet"
              aria-label={t('withdrawFor', { host: consent.host })}
              onClick={() => withdrawRelayConsent(wallet, consent.host)}
            >
              {t('withdraw')}
            </Button>
          </li>
        ))}
      </ul>
    </Section>
  )
}
