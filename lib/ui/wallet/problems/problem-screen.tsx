import { CircleAlert, CircleHelp, Clock, Lock, type LucideIcon, ShieldX, WalletCards, WifiOff } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { Children, type ReactNode } from 'react'
import { CheckError } from '@/lib/formats/check-error'
import { plainText } from '@/lib/wallet/plain-text'
import type { WalletError, WalletErrorCode } from '@/lib/wallet/wallet-error'
import { Button } from '../../kit/button'
import { Disclosure } from '../../kit/disclosure'
import { Fact, Facts } from '../../kit/facts'
import type { Tone } from '../../kit/tone'
import { Step } from '../frame/step'
import { goHome, replace, revisit } from '../navigation/history'
import { FailedChain } from './failed-chain'
import { NEXT_STEPS } from './next-steps'

const LOOKS: Partial<Record<WalletErrorCode, [LucideIcon, Tone]>> = {
  offline: [WifiOff, 'warn'],
  pin_locked: [Lock, 'bad'],
  request_expired: [Clock, 'warn'],
  issuance_expired: [Clock, 'warn'],
  offer_closed: [Clock, 'warn'],
  no_update: [WalletCards, 'info'],
  suspended_by_issuer: [Lock, 'warn'],
  verifier_untrusted: [ShieldX, 'bad'],
  verifier_revoked: [ShieldX, 'bad'],
  verifier_status_unknown: [CircleHelp, 'warn'],
  issuer_untrusted: [ShieldX, 'bad'],
  answer_unconfirmed: [CircleHelp, 'warn'],
  card_cannot_confirm: [WalletCards, 'warn'],
  foreign_pseudonym: [ShieldX, 'bad'],
  no_pseudonym: [CircleHelp, 'info'],
  no_matching_card: [WalletCards, 'info'],
}

type Props = {
  error: WalletError
  onRetry?: () => void
  /** False where there is no wallet to go back to. */
  closable?: boolean
  /** What the person should know beside the general words. */
  about?: ReactNode
  /** Further buttons. */
  children?: ReactNode
}

/** A failure that ends a flow: what happened, and what to do now. */
export function ProblemScreen({ error, onRetry, closable = true, about, children }: Props): ReactNode {
  const t = useTranslations('problems')
  const next = NEXT_STEPS[error.code]
  const [icon, tone] = LOOKS[error.code] ?? [CircleAlert, 'bad']
  const fault = error.cause instanceof CheckError ? error.cause.chainFault : undefined
  const act = {
    retry: onRetry,
    reopen: revisit,
    reload: () => location.reload(),
    erase: () => replace({ name: 'erase' }),
    remove: () => replace({ name: 'remove' }),
    forgotPin: () => replace({ name: 'forgotPin' }),
    catalogue: () => replace({ name: 'catalogue' }),
    scan: () => replace({ name: 'scan' }),
    none: undefined,
  }[next]

  return (
    <Step
      icon={icon}
      tone={tone}
      title={t(`codes.${error.code}.title`)}
      lead={<p role="alert">{t(`codes.${error.code}.text`)}</p>}
      actions={
        <>
          {act && next !== 'none' && <Button onClick={act}>{t(`next.${next}`)}</Button>}
          {children}
          {closable && (
            <Button variant={act || Children.toArray(children).length > 0 ? 'quiet' : 'primary'} onClick={goHome}>
              {t('next.close')}
            </Button>
          )}
        </>
      }
    >
      {about}
      {fault && <FailedChain fault={fault} />}
      <Disclosure summary={t('details.title')}>
        <Facts>
          <Fact label={t('details.code')}>{error.code}</Fact>
          {error.party && <Fact label={t('details.party')}>{t(`parties.${error.party}`)}</Fact>}
          {error.message !== error.code && <Fact label={t('details.message')}>{plainText(error.message)}</Fact>}
        </Facts>
      </Disclosure>
    </Step>
  )
}
