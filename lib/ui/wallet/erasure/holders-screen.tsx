import { Building2, ShieldCheck } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useMemo, useState } from 'react'
import { holdersIn } from '@/lib/wallet/erasure/holders'
import { useText } from '../../i18n/use-text'
import { Row, Rows } from '../../kit/rows'
import { eventOf } from '../activity/entry-look'
import { useLog } from '../activity/use-log'
import { Page } from '../frame/page'
import { go } from '../navigation/history'
import { ProblemNotice } from '../problems/problem-notice'
import { useHeldWords } from './held-data'

export function HoldersScreen(): ReactNode {
  const t = useTranslations('rights.holders')
  const activity = useTranslations('wallet.activity')
  const text = useText()
  const heldWords = useHeldWords()
  const { value: log, error, retry } = useLog()
  const [showsAll, setShowsAll] = useState(false)
  const all = useMemo(() => log && holdersIn(log), [log])
  const shown = all?.filter(({ identifies }) => showsAll || identifies)

  return (
    <Page nested title={t('title')} lead={t('lead')}>
      <div className="max-w-xl space-y-6">
        {error && <ProblemNotice code={error.code} onRetry={retry} />}
        <label className="flex min-h-11 w-fit cursor-pointer items-center gap-3.5 font-semibold">
          <input
            type="checkbox"
            role="switch"
            aria-checked={showsAll}
            checked={showsAll}
            onChange={(event) => setShowsAll(event.target.checked)}
            className="size-6 shrink-0 accent-accent"
          />
          {t('all')}
        </label>
        {shown && (
          <Rows>
            {shown.length === 0 && <Row icon={ShieldCheck} tone="good" title={t(showsAll ? 'noneAtAll' : 'none')} />}
            {shown.map(({ party, entryId, identifies, lastErasure, ...held }) => (
              <Row
                key={entryId}
                icon={Building2}
                tone={identifies ? 'info' : 'plain'}
                title={text.pick(party.name)}
                onClick={() => go({ name: 'erasure', id: entryId })}
              >
                {text.list(heldWords(held)) || t('nothing')}
                <span className="mt-0.5 block text-sm">
                  {lastErasure
                    ? `${activity(eventOf(lastErasure))} · ${text.day(lastErasure.time)}`
                    : t('last', { day: text.day(held.lastTime) })}
                </span>
              </Row>
            ))}
          </Rows>
        )}
      </div>
    </Page>
  )
}
