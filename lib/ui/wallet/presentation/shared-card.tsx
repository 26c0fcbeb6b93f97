import { Archive } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { Share } from '@/lib/wallet/presentation/request-view'
import { useText } from '../../i18n/use-text'
import { AttributeList } from '../attributes/attribute-list'
import { useClaimWords } from '../attributes/use-claim-words'
import { CardThumb } from '../cards/card-face'
import { StateBadge } from '../cards/held-card'

export function SharedCard({ share }: { share: Share }): ReactNode {
  const t = useTranslations('wallet.consent')
  const text = useText()
  const retained = useClaimWords().names(share.retained)
  return (
    <div className="panel">
      <div className="flex items-center gap-3 border-b border-line px-4 py-3">
        <CardThumb look={share.card} />
        <div className="min-w-0 flex-1 leading-snug">
          <h3 className="font-semibold">{text.pick(share.card.name)}</h3>
          <p className="text-sm text-muted">{text.pick(share.card.issuerName)}</p>
        </div>
        {share.state !== 'valid' && <StateBadge state={share.state} />}
      </div>
      {share.attributes.length > 0 ? (
        <AttributeList attributes={share.attributes} bare />
      ) : (
        <p className="p-4">{t('possessionOnly')}</p>
      )}
      {retained.length > 0 && (
        <p className="flex gap-2.5 border-t border-line px-4 py-3 text-[0.9375rem]">
          <Archive aria-hidden className="mt-0.5 size-5 shrink-0 text-muted" />
          {t('retained', { claims: text.list(retained) })}
        </p>
      )}
    </div>
  )
}
