import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { WalletErrorCode } from '@/lib/wallet/wallet-error'
import { Notice } from '../../kit/notice'
import { go } from '../navigation/history'
import { remedyFor } from './next-steps'

/** A failure on a screen that stays useful. */
export function ProblemNotice({ code, onRetry }: { code: WalletErrorCode; onRetry?: () => void }): ReactNode {
  const t = useTranslations('problems')
  const remedy = remedyFor(code)
  const act = remedy ? () => go({ name: remedy }) : onRetry
  return (
    <Notice tone="bad" role="alert" title={t(`codes.${code}.title`)}>
      <p>{t(`codes.${code}.text`)}</p>
      {act && (
        <button type="button" onClick={act} className="link">
          {t(`next.${remedy ?? 'retry'}`)}
        </button>
      )}
    </Notice>
  )
}
