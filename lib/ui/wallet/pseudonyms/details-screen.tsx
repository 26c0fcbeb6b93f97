import { Trash2 } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useCallback } from 'react'
import { usesOf } from '@/lib/wallet/pseudonyms/manage-pseudonym'
import { pseudonyms } from '@/lib/wallet/pseudonyms/pseudonym'
import type { Wallet } from '@/lib/wallet/wallet'
import { useText } from '../../i18n/use-text'
import { Fact, Facts } from '../../kit/facts'
import { Notice } from '../../kit/notice'
import { Row, Rows } from '../../kit/rows'
import { MissingPage } from '../frame/missing-page'
import { Columns, Page } from '../frame/page'
import { replace } from '../navigation/history'
import { useLive } from '../session/use-loaded'
import { RenameForm } from './rename-form'
import { usePseudonymName } from './use-pseudonym-name'
import { Uses } from './uses'

export function DetailsScreen({ id }: { id: string }): ReactNode {
  const t = useTranslations('pseudonyms')
  const text = useText()
  const nameOf = usePseudonymName()
  const loaded = useLive(
    useCallback(
      async (wallet: Wallet) => {
        const pseudonym = await pseudonyms.get(wallet.vault, id)
        return { pseudonym, uses: pseudonym ? await usesOf(wallet, pseudonym) : [] }
      },
      [id],
    ),
  )
  const { pseudonym, uses = [] } = loaded.value ?? {}
  if (!pseudonym) return <MissingPage loaded={loaded} />

  const { state, partyName, rpId, createdAt } = pseudonym
  return (
    <Page nested title={nameOf(pseudonym)}>
      {state !== 'active' && (
        <Notice tone="warn" title={t(`states.${state}.badge`)}>
          {t(`states.${state}.text`)}
        </Notice>
      )}
      <Columns>
        <div className="space-y-6">
          <Facts>
            <Fact label={t('details.service')}>
              <bdi>{partyName}</bdi>
            </Fact>
            <Fact label={t('details.site')}>{rpId}</Fact>
            <Fact label={t('details.created')}>{text.day(createdAt)}</Fact>
          </Facts>
          <RenameForm pseudonym={pseudonym} />
        </div>
        <div className="space-y-6">
          <Uses entries={uses} />
          <Rows>
            {/* In this screen's place, so that Back never leads to what is gone. */}
            <Row
              icon={Trash2}
              tone="bad"
              title={t('details.delete')}
              onClick={() => replace({ name: 'deletePseudonym', id })}
            />
          </Rows>
        </div>
      </Columns>
    </Page>
  )
}
