import { Building2, Download, History } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useState } from 'react'
import type { LogEntry } from '@/lib/wallet/log/log'
import type { Wallet } from '@/lib/wallet/wallet'
import { useText } from '../../i18n/use-text'
import { Button } from '../../kit/button'
import { Row, Rows } from '../../kit/rows'
import { Section } from '../../kit/section'
import { TextField } from '../../kit/text-field'
import { Page } from '../frame/page'
import { go } from '../navigation/history'
import { ProblemNotice } from '../problems/problem-notice'
import { useWallet } from '../session/wallet-context'
import { entryLook, eventOf } from './entry-look'
import { useLog } from './use-log'
import { useSearch } from './use-search'

const PAGE_SIZE = 50

/** Lasts across a look at an entry, and stays out of the browser's history. */
const lastQuery = new WeakMap<Wallet, string>()

export function ActivityScreen({ nested }: { nested?: boolean }): ReactNode {
  const t = useTranslations('wallet.activity')
  const text = useText()
  const rights = useTranslations('rights')
  const wallet = useWallet()
  const { value: log, error, retry } = useLog()
  const [query, setQuery] = useState(lastQuery.get(wallet) ?? '')
  const entries = useSearch(log, query)
  const [shown, setShown] = useState(PAGE_SIZE)

  function searchFor(words: string): void {
    lastQuery.set(wallet, words)
    setQuery(words)
    setShown(PAGE_SIZE)
  }

  const days = new Map<string, LogEntry[]>()
  for (const entry of entries?.slice(0, shown) ?? []) {
    const day = text.day(entry.time)
    days.set(day, [...(days.get(day) ?? []), entry])
  }

  return (
    <Page nested={nested} title={t('title')} lead={t('lead')}>
      <div className="max-w-xl space-y-6">
        {error && <ProblemNotice code={error.code} onRetry={retry} />}
        {log && log.length > 0 && (
          <div className="space-y-3">
            <div className="flex flex-wrap gap-x-6">
              <button
                type="button"
                className="link flex min-h-11 items-center gap-2"
                onClick={() => go({ name: 'holders' })}
              >
                <Building2 aria-hidden className="size-5" />
                {rights('menu.holders')}
              </button>
              <button
                type="button"
                className="link flex min-h-11 items-center gap-2"
                onClick={() => go({ name: 'export' })}
              >
                <Download aria-hidden className="size-5" />
                {rights('menu.export')}
              </button>
            </div>
            <TextField
              type="search"
              autoComplete="off"
              spellCheck={false}
              label={rights('search.label')}
              placeholder={rights('search.placeholder')}
              value={query}
              onChange={(event) => searchFor(event.target.value)}
            />
            <p aria-live="polite" className="text-[0.9375rem] text-muted">
              {entries && entries !== log && rights('search.found', { count: entries.length })}
            </p>
          </div>
        )}
        {log?.length === 0 && (
          <Rows>
            <Row icon={History} tone="plain" title={t('empty.title')}>
              {t('empty.text')}
            </Row>
          </Rows>
        )}
        {[...days].map(([day, ofDay]) => (
          <Section key={day} title={day}>
            <Rows>
              {ofDay.map((entry) => (
                <Row
                  key={entry.id}
                  {...entryLook(entry)}
                  title={text.pick(entry.party?.name) || t(entry.type === 'revocation' ? 'provider' : 'unknownParty')}
                  onClick={() => go({ name: 'entry', id: entry.id })}
                >
                  {t(eventOf(entry))} · {text.time(entry.time)}
                </Row>
              ))}
            </Rows>
          </Section>
        ))}
        {entries && entries.length > shown && (
          <Button variant="secondary" className="w-full" onClick={() => setShown(shown + PAGE_SIZE)}>
            {t('more')}
          </Button>
        )}
      </div>
    </Page>
  )
}
