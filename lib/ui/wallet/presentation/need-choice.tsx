import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { Ceremony } from '@/lib/protocol/pseudonym/ceremony'
import { claimsPresented } from '@/lib/wallet/presentation/claim-lists'
import type { Need, Part } from '@/lib/wallet/presentation/request-view'
import { hasPseudonym, type Selection, sharesOfPart } from '@/lib/wallet/presentation/selection'
import { ClaimLines } from '../attributes/claim-lines'
import { PseudonymLine } from '../pseudonyms/pseudonym-line'
import { ChoiceGroup } from './choice-group'

type Props = {
  need: Need
  index: number
  action?: Ceremony['action']
  selection: Selection
  onChange: (selection: Selection) => void
}

/** Between the options of one need, and for an optional one whether to answer it at all. */
export function NeedChoice({ need: { required, options }, index, action, selection, onChange }: Props): ReactNode {
  const t = useTranslations('wallet.consent.choose')
  if (required && options.length === 1) return null

  const chosen = selection.options[index]
  const choose = (option: number | undefined) =>
    onChange({ ...selection, options: selection.options.with(index, option) })
  const sharesOf = (part: Part) => {
    const picked = sharesOfPart(part, selection)
    return picked.length > 0 ? picked : part.shares
  }
  const choices = options.map((option, at) => ({
    key: at,
    label: (
      <>
        {action && hasPseudonym(option) && <PseudonymLine action={action} />}
        <ClaimLines list={claimsPresented(option.flatMap(sharesOf))} />
      </>
    ),
    checked: chosen === at,
    onChange: (checked: boolean) => choose(checked ? at : undefined),
  }))
  if (required) return <ChoiceGroup legend={t('option')} type="radio" choices={choices} />
  if (options.length === 1) return <ChoiceGroup legend={t('optional')} type="checkbox" choices={choices} />

  const none = {
    key: 'none',
    label: <span className="font-semibold">{t('none')}</span>,
    checked: chosen === undefined,
    onChange: () => choose(undefined),
  }
  return <ChoiceGroup legend={t('optional')} type="radio" choices={[none, ...choices]} />
}
