import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { CatalogueItem } from '@/lib/wallet/issuance/catalogue'
import { parseLink } from '@/lib/wallet/links/parse-link'
import type { OpenRequest } from '@/lib/wallet/presentation/open-request'
import type { Wallet } from '@/lib/wallet/wallet'
import { Working } from '../frame/waiting'
import { AddFlow } from '../issuance/add-flow'
import { dropWaitingLink, parkLink, waitingLink } from '../navigation/waiting-link'
import { PresentFlow } from '../presentation/present-flow'
import { RequestProblem } from '../presentation/request-problem'
import { toProblem } from '../problems/to-problem'
import { useWallet } from '../session/wallet-context'
import { useFlow } from './use-flow'
import { useOnce } from './use-once'

type Opened = { offer: CatalogueItem } | { request: OpenRequest }

async function openLink(wallet: Wallet, link: string): Promise<Opened> {
  if (parseLink(link).kind === 'offer') {
    const { openOffer } = await import('@/lib/wallet/issuance/open-offer')
    if (waitingLink() === link) dropWaitingLink()
    return { offer: await openOffer(wallet, link) }
  }
  const { openRequest } = await import('@/lib/wallet/presentation/open-request')
  dropWaitingLink()
  try {
    return { request: await openRequest(wallet, link) }
  } catch (error) {
    if (toProblem(error).code === 'no_matching_card') parkLink(link)
    throw error
  }
}

export function LinkFlow({ link }: { link: string }): ReactNode {
  const t = useTranslations('wallet')
  const wallet = useWallet()
  const { state, run } = useFlow<Opened>()
  const open = () => run(() => openLink(wallet, link))
  useOnce(open)

  if (state.phase === 'failed') return <RequestProblem error={state.error} onRetry={open} />
  if (state.phase !== 'done') return <Working title={t('opening')} />
  return 'offer' in state.result ? (
    <AddFlow item={state.result.offer} offerLink={link} />
  ) : (
    <PresentFlow request={state.result.request} />
  )
}
