import { Pause, Trash2 } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { canHappen } from '@/lib/protocol/credential-lifecycle'
import type { CardView } from '@/lib/wallet/cards/card-view'
import { Row, Rows } from '../../kit/rows'
import { go } from '../navigation/history'

export function CardActions({ card }: { card: CardView }): ReactNode {
  const t = useTranslations('wallet.card')
  const { id, state, isPid, canAskIssuer } = card
  return (
    <Rows>
      {canAskIssuer && state !== 'suspended' && canHappen('suspend', state, card) && (
        <Row icon={Pause} tone="warn" title={t('suspend.title')} onClick={() => go({ name: 'suspend', id })}>
          {t('suspend.text')}
        </Row>
      )}
      <Row
        icon={Trash2}
        tone="bad"
        title={t(isPid ? 'delete' : 'deleteCard')}
        onClick={() => go(isPid ? { name: 'deleteId' } : { name: 'deleteCard', id })}
      />
    </Rows>
  )
}
