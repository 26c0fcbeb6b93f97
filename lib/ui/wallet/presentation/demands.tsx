import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { type Ceremony, WEBAUTHN } from '@/lib/protocol/pseudonym/ceremony'
import type { Demand } from '@/lib/wallet/presentation/request-view'
import { Badge } from '../../kit/badge'
import { Section } from '../../kit/section'
import { ClaimLines } from '../attributes/claim-lines'
import { useClaimWords } from '../attributes/use-claim-words'
import { PseudonymLine } from '../pseudonyms/pseudonym-line'

type Props = { name: string; demands: Demand[]; action?: Ceremony['action'] }

/** What a request that cannot be answered was after. */
export function Demands({ name, demands, action }: Props): ReactNode {
  const t = useTranslations('wallet.consent.demands')
  const words = useClaimWords()
  // Options that read the same are one card in several formats.
  const distinct = ({ options }: Demand) => [
    ...new Map(options.map((list) => [JSON.stringify(words.cards(list)), list])),
  ]
  return (
    <Section title={t('title', { name })}>
      <ul className="panel divide-y divide-line px-4">
        {demands.map((demand, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a demand has no name, and the list never reorders
          <li key={index} className="flex items-start gap-3 py-3">
            <div className="min-w-0 flex-1">
              {distinct(demand).map(([key, list], at) => (
                <div key={key}>
                  {at > 0 && <p className="py-1 text-sm text-muted italic">{t('or')}</p>}
                  <p>
                    {action && list.some(({ type }) => type === WEBAUTHN) && <PseudonymLine action={action} />}
                    <ClaimLines list={list.filter(({ type }) => type !== WEBAUTHN)} />
                  </p>
                </div>
              ))}
            </div>
            {!demand.isMet && <Badge tone="warn">{t('missing')}</Badge>}
          </li>
        ))}
      </ul>
    </Section>
  )
}
