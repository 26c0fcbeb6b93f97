import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { RequestView } from '@/lib/wallet/presentation/request-view'
import { type Selection, selectedPseudonym } from '@/lib/wallet/presentation/selection'
import { ChoiceGroup } from '../presentation/choice-group'
import { LastUse } from './last-use'
import { usePseudonymName } from './use-pseudonym-name'

type Props = { view: RequestView; selection: Selection; onChange: (selection: Selection) => void }

/** Between the pseudonyms that could sign in. */
export function PseudonymChoice({ view, selection, onChange }: Props): ReactNode {
  const t = useTranslations('pseudonyms.sign_in')
  const nameOf = usePseudonymName()
  const chosen = selectedPseudonym(view, selection)
  const held = view.ceremony?.held ?? []
  if (!chosen || held.length < 2) return null
  return (
    <ChoiceGroup
      legend={t('choose')}
      type="radio"
      choices={held.map((pseudonym) => ({
        key: pseudonym.id,
        label: (
          <>
            <bdi className="block leading-snug font-semibold">{nameOf(pseudonym)}</bdi>
            <LastUse pseudonym={pseudonym} />
          </>
        ),
        checked: pseudonym === chosen,
        onChange: () => onChange({ ...selection, pseudonymId: pseudonym.id }),
      }))}
    />
  )
}
