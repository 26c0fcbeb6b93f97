import { useTranslations } from 'next-intl'
import { type ReactNode, useEffect } from 'react'
import { findUpdate } from '@/lib/wallet/cards/manage-card'
import type { CatalogueItem } from '@/lib/wallet/issuance/catalogue'
import { PinScreen } from '../flows/pin-screen'
import { useFlow, wasCancelled } from '../flows/use-flow'
import { useOnce } from '../flows/use-once'
import { Working } from '../frame/waiting'
import { goBack } from '../navigation/history'
import { ProblemScreen } from '../problems/problem-screen'
import { useWallet } from '../session/wallet-context'
import { AddFlow } from './add-flow'

/** Asks for the card that takes the place of one that has ended. */
export function UpdateFlow({ cardId }: { cardId: string }): ReactNode {
  const t = useTranslations('wallet.update')
  const wallet = useWallet()
  const { state, run } = useFlow<CatalogueItem>()
  const find = () => run((askPin) => findUpdate(wallet, cardId, askPin))
  const cancelled = wasCancelled(state)

  useOnce(find)
  useEffect(() => {
    if (cancelled) goBack()
  }, [cancelled])

  if (cancelled) return null
  if (state.phase === 'pin') return <PinScreen prompt={state.prompt} reason={t('pinReason')} />
  if (state.phase === 'failed') return <ProblemScreen error={state.error} onRetry={find} />
  return state.phase === 'done' ? <AddFlow item={state.result} /> : <Working title={t('working')} />
}
