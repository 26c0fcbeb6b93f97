import { Trash2 } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useCallback } from 'react'
import { listErasedPseudonyms } from '@/lib/wallet/erasure/erased-pseudonyms'
import type { Wallet } from '@/lib/wallet/wallet'
import { Row, Rows } from '../../kit/rows'
import { go } from '../navigation/history'
import { usePseudonymName } from '../pseudonyms/use-pseudonym-name'
import { useLive } from '../session/use-loaded'

/** Only an offer: the wallet has nothing but the Relying Party's word, and a key that is deleted stays so. */
export function ErasedPseudonyms({ entryId }: { entryId: string }): ReactNode {
  const t = useTranslations('rights.outcome.pseudonym')
  const nameOf = usePseudonymName()
  const { value: erased } = useLive(useCallback((wallet: Wallet) => listErasedPseudonyms(wallet, entryId), [entryId]))
  if (!erased?.length) return null
  return (
    <Rows>
      {erased.map((pseudonym) => (
        <Row
          key={pseudonym.id}
          icon={Trash2}
          tone="plain"
          title={t('title', { pseudonym: nameOf(pseudonym) })}
          onClick={() => go({ name: 'deletePseudonym', id: pseudonym.id })}
        >
          {t('text', { name: pseudonym.partyName })}
        </Row>
      ))}
    </Rows>
  )
}
