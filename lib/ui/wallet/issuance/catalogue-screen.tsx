import { ChevronRight } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { CatalogueItem } from '@/lib/wallet/issuance/catalogue'
import type { Wallet } from '@/lib/wallet/wallet'
import { WalletError } from '@/lib/wallet/wallet-error'
import { useText } from '../../i18n/use-text'
import { Notice } from '../../kit/notice'
import { CardThumb } from '../cards/card-face'
import { Page } from '../frame/page'
import { Pending, Working } from '../frame/waiting'
import { go } from '../navigation/history'
import { ProblemNotice } from '../problems/problem-notice'
import { ProblemScreen } from '../problems/problem-screen'
import { useLoaded } from '../session/use-loaded'
import { AddFlow } from './add-flow'

/** What the list last showed, so that choosing from it needs no second fetch. */
const listed = new WeakMap<Wallet, CatalogueItem[]>()

async function fetchCatalogue(wallet: Wallet): Promise<CatalogueItem[]> {
  const { loadCatalogue } = await import('@/lib/wallet/issuance/catalogue')
  const items = await loadCatalogue(wallet)
  listed.set(wallet, items)
  return items
}

async function listedCatalogue(wallet: Wallet): Promise<CatalogueItem[]> {
  return listed.get(wallet) ?? fetchCatalogue(wallet)
}

export function CatalogueScreen(): ReactNode {
  const t = useTranslations('wallet.catalogue')
  const text = useText()
  const { value: items, error, retry } = useLoaded(fetchCatalogue)
  return (
    <Page nested title={t('title')} lead={t('lead')}>
      {error && <ProblemNotice code={error.code} onRetry={retry} />}
      {!items && !error && <Pending>{t('loading')}</Pending>}
      {items?.length === 0 && <Notice>{t('empty')}</Notice>}
      <ul className="max-w-xl space-y-3">
        {items?.map((item) => (
          <li key={item.id}>
            <button
              type="button"
              onClick={() => go({ name: 'add', id: item.id })}
              className="panel block w-full p-4 text-left transition hover:border-edge"
            >
              <span className="flex items-center gap-3.5">
                <CardThumb look={item} />
                <span className="min-w-0 flex-1 leading-snug">
                  <span className="block text-lg leading-snug font-semibold">{text.pick(item.name)}</span>
                  <span className="block text-sm text-muted">{text.pick(item.issuerName)}</span>
                </span>
                <ChevronRight aria-hidden className="size-5 shrink-0 text-muted" />
              </span>
              <span className="mt-3 block text-[0.9375rem] text-muted empty:hidden">{text.pick(item.description)}</span>
              {item.isPid && (
                <span className="mt-3 block border-t border-line pt-3 text-[0.9375rem]">{t('pidNeeds')}</span>
              )}
            </button>
          </li>
        ))}
      </ul>
    </Page>
  )
}

export function AddScreen({ id }: { id: string }): ReactNode {
  const t = useTranslations('wallet.catalogue')
  const { value: items, error, retry } = useLoaded(listedCatalogue)
  if (error) return <ProblemScreen error={error} onRetry={retry} />
  if (!items) return <Working title={t('title')} />
  const item = items.find((candidate) => candidate.id === id)
  return item ? <AddFlow item={item} /> : <ProblemScreen error={new WalletError('offer_not_supported')} />
}
