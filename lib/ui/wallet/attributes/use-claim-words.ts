import { useTranslations } from 'next-intl'
import type { LabelledPath } from '@/lib/wallet/cards/card'
import type { ClaimList } from '@/lib/wallet/log/log'
import { plainText } from '@/lib/wallet/plain-text'
import { useText } from '../../i18n/use-text'
import { claimLabel } from './claim-path'

type ClaimWords = {
  /** Each name once. */
  names: (claims: LabelledPath[]) => string[]
  /** One line for each card, whatever its formats. */
  cards: (list: ClaimList) => { card: string; claims: string }[]
}

export function useClaimWords(): ClaimWords {
  const t = useTranslations('wallet.entry')
  const text = useText()
  const names = (claims: LabelledPath[]) => [
    ...new Set(claims.map(({ path, label }) => claimLabel(path, text.pick(label)))),
  ]
  const cardOf = ({ name, type }: ClaimList[number]) => text.pick(name) || plainText(type)
  return {
    names,
    cards: (list) =>
      [...new Set(list.map(cardOf))].map((card) => {
        const claims = list.filter((entry) => cardOf(entry) === card).flatMap((entry) => entry.claims)
        return { card, claims: text.list(names(claims)) || t('possessionOnly') }
      }),
  }
}
