import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { CardView } from '@/lib/wallet/cards/card-view'
import { listCards } from '@/lib/wallet/cards/list-cards'
import { deletePid } from '@/lib/wallet/lifecycle/delete-pid'
import { useText } from '../../i18n/use-text'
import { Section } from '../../kit/section'
import { CardThumb } from '../cards/card-face'
import { holderName } from '../cards/card-facts'
import { useFlow } from '../flows/use-flow'
import { LastWord } from '../frame/last-word'
import { Points } from '../frame/points'
import { PseudonymsThatGo } from '../pseudonyms/pseudonyms-that-go'
import { useLive } from '../session/use-loaded'
import type { UnlockMethod } from '../session/use-session'
import { useWallet } from '../session/wallet-context'

function CardsThatGo({ cards }: { cards: CardView[] }): ReactNode {
  const t = useTranslations('wallet.deletion')
  const text = useText()
  return (
    <Section title={t('cards')}>
      <ul className="panel divide-y divide-line">
        {cards.map((card) => (
          <li key={card.id} className="flex items-center gap-3 px-4 py-3">
            <CardThumb look={card} />
            <span className="min-w-0 leading-snug">
              <span className="block font-semibold">{text.pick(card.name)}</span>
              <bdi className="block text-sm text-muted">{holderName(card) || text.pick(card.issuerName)}</bdi>
            </span>
          </li>
        ))}
      </ul>
    </Section>
  )
}

type Props = { wish: 'deleteId' | 'forgotPin'; method: UnlockMethod }

/** Both wishes come to the same. Once the holder has confirmed, the wallet's standing leads through the rest. */
export function DeleteScreen({ wish, method }: Props): ReactNode {
  const t = useTranslations('wallet.deletion')
  const wallet = useWallet()
  const cards = useLive(listCards).value ?? []
  const { state, run } = useFlow<void>()
  const words = {
    title: t(`${wish}.title`),
    lead: t(`${wish}.lead`),
    understood: t('understood'),
    confirm: t(`${wish}.confirm`),
    keep: t('keep'),
  }
  return (
    <LastWord
      words={words}
      method={method}
      busy={state.phase === 'working' || state.phase === 'done'}
      problem={state.phase === 'failed' ? state.error.code : undefined}
      onConfirm={(passphrase) => run(() => deletePid(wallet, passphrase))}
    >
      <Points points={[t('everything'), t('newPin'), t('idCard'), t('stays')]} />
      <PseudonymsThatGo />
      {cards.length > 0 && <CardsThatGo cards={cards} />}
    </LastWord>
  )
}
