import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { Part, Share } from '@/lib/wallet/presentation/request-view'
import { type Selection, sharesOfPart } from '@/lib/wallet/presentation/selection'
import { useText } from '../../i18n/use-text'
import { AttributeValue } from '../attributes/attribute-value'
import { claimName } from '../attributes/claim-path'
import { StateBadge } from '../cards/held-card'
import { ChoiceGroup } from './choice-group'

const MAX_HINT_LENGTH = 60

/** Cards of one kind differ in their values, their issuer or their age. */
function CardLabel({ share }: { share: Share }): ReactNode {
  const t = useTranslations('wallet.consent.choose')
  const text = useText()
  const hints = share.attributes.filter(
    ({ value }) => typeof value === 'number' || (typeof value === 'string' && value.length <= MAX_HINT_LENGTH),
  )
  return (
    <span className="block leading-snug">
      <span className="flex flex-wrap items-center gap-x-2 font-semibold">
        {text.pick(share.card.name)}
        {share.state !== 'valid' && <StateBadge state={share.state} />}
      </span>
      {hints.slice(0, 3).map(({ path, value }, index) => (
        <span key={path.join()} className="text-[0.9375rem]">
          {index > 0 && ' · '}
          <AttributeValue name={claimName(path)} value={value} />
        </span>
      ))}
      <span className="block text-sm text-muted">
        {t('added', { issuer: text.pick(share.card.issuerName), day: text.day(share.addedAt) })}
      </span>
    </span>
  )
}

type Props = { part: Part; selection: Selection; onChange: (selection: Selection) => void }

/** Between the cards that match one query. */
export function CardChoice({ part, selection, onChange }: Props): ReactNode {
  const t = useTranslations('wallet.consent.choose')
  const { queryId, multiple, shares } = part
  if (shares.length < 2) return null

  const picked = sharesOfPart(part, selection).map(({ cardId }) => cardId)
  function pick(cardId: string, checked: boolean): void {
    const others = multiple ? picked.filter((id) => id !== cardId) : []
    onChange({ ...selection, cards: new Map(selection.cards).set(queryId, checked ? [...others, cardId] : others) })
  }
  return (
    <ChoiceGroup
      legend={t(multiple ? 'cards' : 'card')}
      type={multiple ? 'checkbox' : 'radio'}
      choices={shares.map((share) => ({
        key: share.cardId,
        label: <CardLabel share={share} />,
        checked: picked.includes(share.cardId),
        onChange: (checked) => pick(share.cardId, checked),
      }))}
    />
  )
}
