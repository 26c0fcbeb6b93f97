import { CircleDashed } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { unfinishedIssuances } from '@/lib/wallet/issuance/pending-issuance'
import { useText } from '../../i18n/use-text'
import { Row, Rows } from '../../kit/rows'
import { go } from '../navigation/history'
import { useLive } from '../session/use-loaded'

/** Cards for which the person has been identified, but which did not arrive. */
export function UnfinishedCards(): ReactNode {
  const t = useTranslations('wallet.home.unfinished')
  const text = useText()
  const unfinished = useLive(unfinishedIssuances).value
  if (!unfinished?.length) return null
  return (
    <div className="max-w-xl">
      <Rows>
        {unfinished.map(({ name, response }) => (
          <Row
            key={String(response)}
            icon={CircleDashed}
            tone="warn"
            title={t('title', { card: text.pick(name) })}
            onClick={() => go({ name: 'callback', query: `?${response}` })}
          >
            {t('text')}
          </Row>
        ))}
      </Rows>
    </div>
  )
}
