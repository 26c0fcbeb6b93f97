import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { RequestView } from '@/lib/wallet/presentation/request-view'
import { useText } from '../../i18n/use-text'
import { Notice } from '../../kit/notice'
import { useClaimWords } from '../attributes/use-claim-words'

type Props = Pick<RequestView, 'verifier' | 'unregistered'>

export const needsWarning = ({ verifier, unregistered }: Props): boolean =>
  verifier.registration !== 'valid' || unregistered.length > 0

/** `past` is for the log, where there is nothing left to decide. */
export function RegistrationWarning({
  verifier: { registration },
  unregistered,
  past,
}: Props & { past?: boolean }): ReactNode {
  const t = useTranslations(past ? 'wallet.entry' : 'wallet.consent')
  const text = useText()
  const words = useClaimWords()
  if (registration !== 'valid') {
    return (
      <Notice tone={registration === 'invalid' ? 'bad' : 'warn'} title={t(`${registration}.title`)}>
        {t(`${registration}.text`)}
      </Notice>
    )
  }
  if (unregistered.length === 0) return null

  const names = unregistered.flatMap((entry) =>
    entry.claims.length > 0 ? words.names(entry.claims) : words.cards([entry]).map(({ card }) => card),
  )
  return (
    <Notice tone="warn" title={t('unregistered.title')}>
      {t('unregistered.text', { claims: text.list([...new Set(names)]) })}
    </Notice>
  )
}
