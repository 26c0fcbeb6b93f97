import { BadgeCheck } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useState } from 'react'
import type { RequestView } from '@/lib/wallet/presentation/request-view'
import {
  gapIn,
  hasPseudonym,
  leavesChoice,
  type Selection,
  selectedCeremony,
  selectedShares,
} from '@/lib/wallet/presentation/selection'
import { useText } from '../../i18n/use-text'
import { Badge } from '../../kit/badge'
import { Button } from '../../kit/button'
import { Section } from '../../kit/section'
import { OfflineNotice } from '../device/offline-notice'
import { Step } from '../frame/step'
import { PseudonymChoice } from '../pseudonyms/pseudonym-choice'
import { SharedPseudonym } from '../pseudonyms/shared-pseudonym'
import { AboutParty } from '../registration/about-party'
import { needsWarning, RegistrationWarning } from '../registration/registration-warning'
import { Choices } from './choices'
import { SharedCard } from './shared-card'
import { LinkableWarnings, StateWarnings } from './state-warning'
import { Transactions } from './transaction-panel'

/** No green badge above a warning. */
function Identity({ view }: { view: RequestView }): ReactNode {
  const t = useTranslations('wallet.consent')
  return (
    <p className="flex flex-wrap items-center gap-x-3 gap-y-1">
      {!needsWarning(view) && (
        <Badge tone="good">
          <BadgeCheck aria-hidden className="size-4" />
          {t('registered')}
        </Badge>
      )}
      <span className="min-w-0">{view.verifier.domain}</span>
    </p>
  )
}

type Props = {
  view: RequestView
  selection: Selection
  onSelect: (selection: Selection) => void
  onShare: () => void
  onDecline: () => void
}

function Decision({ view, selection, onShare, onDecline }: Props): ReactNode {
  const t = useTranslations('wallet.consent')
  const pseudonyms = useTranslations('pseudonyms')
  const action = selectedCeremony(view, selection)?.action
  const agree = action ? pseudonyms(`${action}.agree`) : t('share')
  const [isWarned, setWarned] = useState(false)
  const gap = gapIn(view, selection)
  return (
    <>
      <p role="status" className="text-[0.9375rem] font-semibold empty:absolute">
        {gap && t(`gap.${gap}`)}
      </p>
      {needsWarning(view) && (
        <label className="panel flex cursor-pointer items-center gap-3.5 px-4 py-3 text-[0.9375rem] leading-snug font-semibold">
          <input
            type="checkbox"
            checked={isWarned}
            onChange={(event) => setWarned(event.target.checked)}
            className="size-6 shrink-0 accent-accent"
          />
          {t('anyway')}
        </label>
      )}
      {/* Side by side and the same size: saying no is as easy as saying yes. */}
      <div className="grid grid-cols-2 gap-2.5">
        <Button variant="secondary" onClick={onDecline}>
          {t('decline')}
        </Button>
        <Button disabled={gap !== undefined || (needsWarning(view) && !isWarned)} onClick={onShare}>
          {view.transactions.length > 0 ? t('confirm') : agree}
        </Button>
      </div>
    </>
  )
}

/** It stays the same whatever is chosen, so it names a pseudonym only if there is no way round one. */
function useTitle({ verifier: { name }, transactions, needs, ceremony }: RequestView): string {
  const t = useTranslations()
  if (transactions.length > 0) return t('wallet.consent.confirmTitle', { name })
  const isCertain = needs.some(({ required, options }) => required && options.every(hasPseudonym))
  return t(ceremony && isCertain ? `pseudonyms.${ceremony.action}.title` : 'wallet.consent.title', { name })
}

export function ConsentScreen(props: Props): ReactNode {
  const t = useTranslations('wallet.consent')
  const { view, selection, onSelect } = props
  const { verifier, transactions, needs, ceremony } = view
  const title = useTitle(view)
  const onlyPseudonym = useTranslations('pseudonyms')('nothingElse')
  const purpose = useText().pick(verifier.purpose)
  const shares = selectedShares(needs, selection)
  // Under the thumb, the buttons could be pressed before a transaction or what a choice leads to has come into view.
  const buttonsComeLast = transactions.length > 0 || needs.some(leavesChoice) || ceremony !== undefined
  const noCard = selectedCeremony(view, selection) ? onlyPseudonym : t('nothingYet')
  return (
    <Step title={title} lead={<Identity view={view} />} actions={!buttonsComeLast && <Decision {...props} />}>
      <OfflineNotice />
      <RegistrationWarning verifier={verifier} unregistered={view.unregistered} />
      <Transactions title={t('transaction.title', { count: transactions.length })} transactions={transactions} />
      <StateWarnings shares={shares} />
      <LinkableWarnings shares={shares} />
      <Section title={t('why')}>
        <p className={`border-l-3 pl-3.5 text-[1.0625rem] ${purpose ? 'border-gold' : 'border-line text-muted'}`}>
          <bdi>{purpose || verifier.unregisteredPurpose || t('noReason')}</bdi>
          {verifier.unregisteredPurpose && <span className="mt-1 block text-sm font-semibold">{t('ownWords')}</span>}
        </p>
        <AboutParty verifier={verifier} />
      </Section>
      <Choices needs={needs} action={ceremony?.action} selection={selection} onChange={onSelect} />
      <PseudonymChoice view={view} selection={selection} onChange={onSelect} />
      <Section title={t('what')}>
        <SharedPseudonym view={view} selection={selection} onChange={onSelect} />
        {shares.map((share) => (
          <SharedCard key={`${share.queryId} ${share.cardId}`} share={share} />
        ))}
        <p className="text-[0.9375rem] text-muted">{shares.length > 0 ? t('nothingElse') : noCard}</p>
      </Section>
      {buttonsComeLast && (
        <div className="flex flex-col gap-2.5 pb-4">
          <Decision {...props} />
        </div>
      )}
    </Step>
  )
}
