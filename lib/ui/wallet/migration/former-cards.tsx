import { IdCard } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { isPidType } from '@/lib/protocol/openid4vci/pid'
import type { CatalogueItem } from '@/lib/wallet/issuance/catalogue'
import { type FormerCard, forgetFormerCards, listFormerCards } from '@/lib/wallet/migration/former-cards'
import type { Wallet } from '@/lib/wallet/wallet'
import { useText } from '../../i18n/use-text'
import { Button } from '../../kit/button'
import { Row, Rows } from '../../kit/rows'
import { Section } from '../../kit/section'
import { useFlow } from '../flows/use-flow'
import { go } from '../navigation/history'
import { ProblemNotice } from '../problems/problem-notice'
import { PartyLink } from '../registration/party-link'
import { useLive } from '../session/use-loaded'
import { useWallet } from '../session/wallet-context'

const offers = (item: CatalogueItem, { type, issuer, configurationId = type }: FormerCard): boolean =>
  isPidType(type) ? item.isPid : item.issuer === issuer && item.configurationIds.includes(configurationId)

/** Only on a tap: an issuer must not hear from the wallet each time it returns to its home screen. */
async function fetchAgain(wallet: Wallet, card: FormerCard): Promise<'needs_offer' | undefined> {
  const { loadCatalogue } = await import('@/lib/wallet/issuance/catalogue')
  const item = (await loadCatalogue(wallet)).find((candidate) => offers(candidate, card))
  if (!item) return 'needs_offer'
  go({ name: 'add', id: item.id })
}

/** A file is not trusted to name an issuer, so the wallet itself fetches only what its own catalogue has. */
function Offer({ card }: { card: FormerCard }): ReactNode {
  const t = useTranslations('rights.former')
  const problems = useTranslations('problems.codes')
  const text = useText()
  const wallet = useWallet()
  const { state, run } = useFlow<'needs_offer' | undefined>()
  const name = text.pick(card.name) || (isPidType(card.type) ? t('id') : card.type)
  const issuer = text.pick(card.issuerName)
  if (!isPidType(card.type) && !wallet.settings.issuers.includes(card.issuer)) {
    return (
      <Row icon={IdCard} tone="plain" title={name}>
        {t('ask', { issuer })} <PartyLink to={card.issuer} />
      </Row>
    )
  }
  const needsOffer = state.phase === 'done' && state.result === 'needs_offer'
  return (
    <Row icon={IdCard} title={t('fetch', { card: name })} onClick={() => run(() => fetchAgain(wallet, card))}>
      <span aria-live="polite">
        {state.phase === 'failed' ? problems(`${state.error.code}.title`) : needsOffer ? t('ask', { issuer }) : issuer}
      </span>
    </Row>
  )
}

/** Offers the cards of an imported wallet until they are back, or the person has no use for them. */
export function FormerCards(): ReactNode {
  const t = useTranslations('rights.former')
  const wallet = useWallet()
  const { state, run } = useFlow<void>()
  const cards = useLive(listFormerCards).value
  if (!cards?.length) return null
  return (
    <div className="max-w-xl">
      <Section title={t('title')}>
        <Rows>
          {cards.map((card) => (
            <Offer key={`${card.issuer} ${card.type}`} card={card} />
          ))}
        </Rows>
        {state.phase === 'failed' && <ProblemNotice code={state.error.code} />}
        <Button variant="quiet" className="w-full" onClick={() => run(() => forgetFormerCards(wallet))}>
          {t('forget')}
        </Button>
      </Section>
    </div>
  )
}
