import { VenetianMask } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { type PartyPseudonyms, pseudonymsByParty } from '@/lib/wallet/pseudonyms/manage-pseudonym'
import { Row, Rows } from '../../kit/rows'
import { Page } from '../frame/page'
import { go } from '../navigation/history'
import { ProblemNotice } from '../problems/problem-notice'
import { useLive } from '../session/use-loaded'
import { LastUse } from './last-use'
import { usePseudonymName } from './use-pseudonym-name'

function Party({ party: { partyName, rpId, held } }: { party: PartyPseudonyms }): ReactNode {
  const nameOf = usePseudonymName()
  return (
    <section className="space-y-2.5">
      <div className="leading-snug">
        <h2 className="text-lg font-semibold">
          <bdi>{partyName}</bdi>
        </h2>
        <p className="text-sm text-muted">{rpId}</p>
      </div>
      <Rows>
        {held.map((pseudonym) => (
          <Row
            key={pseudonym.id}
            icon={VenetianMask}
            title={nameOf(pseudonym)}
            onClick={() => go({ name: 'pseudonym', id: pseudonym.id })}
          >
            <LastUse pseudonym={pseudonym} />
          </Row>
        ))}
      </Rows>
    </section>
  )
}

export function ListScreen(): ReactNode {
  const t = useTranslations('pseudonyms.list')
  const { value: parties, error, retry } = useLive(pseudonymsByParty)
  return (
    <Page nested title={t('title')} lead={t('lead')}>
      <div className="max-w-xl space-y-6">
        {error && <ProblemNotice code={error.code} onRetry={retry} />}
        {parties?.length === 0 && (
          <Rows>
            <Row icon={VenetianMask} tone="plain" title={t('empty.title')}>
              {t('empty.text')}
            </Row>
          </Rows>
        )}
        {parties?.map((party) => (
          <Party key={`${party.rpId} ${party.partyId}`} party={party} />
        ))}
      </div>
    </Page>
  )
}
