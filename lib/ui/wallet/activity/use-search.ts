import { useTranslations } from 'next-intl'
import { useDeferredValue, useMemo } from 'react'
import type { LogEntry } from '@/lib/wallet/log/log'
import { search, searchable } from '@/lib/wallet/log/search'
import { unregisteredPurposeOf } from '@/lib/wallet/presentation/verifier-view'
import { useText } from '../../i18n/use-text'
import { claimLabel } from '../attributes/claim-path'
import { eventOf } from './entry-look'

/** Searches the words that the screens show for an entry. They are gathered once, at the first letter. */
export function useSearch(entries: LogEntry[] | undefined, typed: string): LogEntry[] | undefined {
  const t = useTranslations('wallet.activity')
  const text = useText()
  const query = useDeferredValue(typed.trim())
  const isSearching = query !== ''

  const index = useMemo(() => {
    if (!isSearching) return undefined
    return entries?.map((item) => {
      const cards = [...item.requested, ...item.presented, ...(item.erasure?.claims ?? [])]
      const claims = cards.flatMap((card) => card.claims).map(({ path, label }) => claimLabel(path, text.pick(label)))
      const names = [item.party?.name, item.purpose, item.card, ...cards.map(({ name }) => name)].map(text.pick)
      const others = [
        t(eventOf(item)),
        text.day(item.time),
        item.pseudonym?.alias,
        item.report?.authority,
        unregisteredPurposeOf(item),
      ]
      return { item, text: searchable([...new Set([...names, ...claims, ...others])].join('\n')) }
    })
  }, [entries, isSearching, t, text])

  return useMemo(() => (index ? search(index, query) : entries), [index, query, entries])
}
