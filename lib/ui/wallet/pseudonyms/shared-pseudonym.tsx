import { Link2, VenetianMask } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { RequestView } from '@/lib/wallet/presentation/request-view'
import {
  type Selection,
  selectedCeremony,
  selectedPseudonym,
  selectedShares,
} from '@/lib/wallet/presentation/selection'
import { useText } from '../../i18n/use-text'
import { Notice } from '../../kit/notice'
import { Tile } from '../../kit/tile'
import { AliasField } from './alias-field'
import { LastUse } from './last-use'
import { usePseudonymName } from './use-pseudonym-name'

type Props = { view: RequestView; selection: Selection; onChange: (selection: Selection) => void }

/** The pseudonym that would leave, if any, and what follows from that. */
export function SharedPseudonym({ view, selection, onChange }: Props): ReactNode {
  const t = useTranslations('pseudonyms')
  const text = useText()
  const nameOf = usePseudonymName()
  const ceremony = selectedCeremony(view, selection)
  if (!ceremony) return null

  const { action, held } = ceremony
  const chosen = selectedPseudonym(view, selection)
  return (
    <>
      <div className="panel">
        <div className="flex items-center gap-3 border-b border-line px-4 py-3">
          <Tile icon={VenetianMask} />
          <div className="min-w-0 flex-1 leading-snug">
            <h3 className="font-semibold">
              <bdi>{chosen ? nameOf(chosen) : t('register.new')}</bdi>
            </h3>
            {chosen && <LastUse pseudonym={chosen} />}
          </div>
        </div>
        <div className="space-y-4 p-4">
          <p className="text-[0.9375rem]">{t(`${action}.explained`)}</p>
          {action === 'register' && (
            <AliasField value={selection.alias ?? ''} onChange={(alias) => onChange({ ...selection, alias })} />
          )}
        </div>
      </div>
      {action === 'register' && held.length > 0 && (
        <Notice title={t('register.others.title', { count: held.length })}>
          {t('register.others.text', { names: text.list(held.map(nameOf)) })}
        </Notice>
      )}
      {selectedShares(view.needs, selection).length > 0 && (
        <Notice tone="warn" icon={Link2} title={t('linkedTitle')}>
          {t(`${action}.linked`)}
        </Notice>
      )}
    </>
  )
}
