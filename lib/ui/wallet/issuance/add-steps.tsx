import { Download, Globe, IdCard, KeyRound, MessageSquareMore } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { CatalogueItem } from '@/lib/wallet/issuance/catalogue'
import { Row, Rows } from '../../kit/rows'

const ICONS = {
  identify: IdCard,
  signIn: Globe,
  offered: IdCard,
  code: MessageSquareMore,
  confirm: KeyRound,
  collect: Download,
}

function stepsOf({ isPid, unverifiedHost, preAuthorized, issuerState }: CatalogueItem): (keyof typeof ICONS)[] {
  if (preAuthorized) return preAuthorized.txCode ? ['code', 'collect'] : ['collect']
  if (unverifiedHost) return ['signIn', 'confirm']
  if (isPid) return ['identify', 'confirm']
  return issuerState ? ['offered', 'collect'] : ['signIn', 'confirm']
}

/** What adding this card will take, as far as the offer tells. */
export function AddSteps({ item, issuer }: { item: CatalogueItem; issuer: string }): ReactNode {
  const t = useTranslations('wallet.add')
  return (
    <Rows>
      {stepsOf(item).map((step) => (
        <Row key={step} icon={ICONS[step]} title={t(`${step}.title`)}>
          {t(`${step}.text`, { issuer })}
        </Row>
      ))}
    </Rows>
  )
}
