import { useTranslations } from 'next-intl'
import { type ReactNode, useState } from 'react'
import { decline } from '@/lib/wallet/presentation/decline'
import type { OpenRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'
import { defaultSelection, selectedCeremony, selectedShares } from '@/lib/wallet/presentation/selection'
import { Notice } from '../../kit/notice'
import { PinScreen } from '../flows/pin-screen'
import { useFlow, wasCancelled } from '../flows/use-flow'
import { Working } from '../frame/waiting'
import { NEXT_STEPS } from '../problems/next-steps'
import { useHoldAutoLock } from '../session/use-auto-lock'
import { useWallet } from '../session/wallet-context'
import { ConsentScreen } from './consent-screen'
import { type Outcome, OutcomeScreen } from './outcome-screen'
import { RequestProblem } from './request-problem'
import { SendAgain } from './send-again'

export function PresentFlow({ request }: { request: OpenRequest }): ReactNode {
  const t = useTranslations('wallet.present')
  const pseudonyms = useTranslations('pseudonyms')
  const wallet = useWallet()
  const { state, run, reset } = useFlow<Outcome>()
  const {
    verifier: { name },
    needs,
    transactions,
  } = request.view
  // Kept here, so that it outlasts a cancelled PIN.
  const [selection, setSelection] = useState(() => defaultSelection(needs))
  const shares = selectedShares(needs, selection)
  const shared = shares.flatMap(({ attributes }) => attributes)
  const action = selectedCeremony(request.view, selection)?.action
  useHoldAutoLock(state.phase === 'working')
  const share = () =>
    run(async (askPin) => ({
      ...(await present(wallet, request, askPin, selection)),
      shared,
      confirmed: transactions,
      action,
    }))

  function pinReason(): string {
    if (transactions.length > 0) return t('confirmReason', { name })
    if (!action) return t('pinReason', { name })
    return pseudonyms(`${action}.${shares.length > 0 ? 'pinReasonWithDetails' : 'pinReason'}`, { name })
  }

  if (state.phase === 'pin') return <PinScreen prompt={state.prompt} reason={pinReason()} />
  if (state.phase === 'working') return <Working title={t('working', { name })} />
  if (state.phase === 'done')
    return (
      <OutcomeScreen name={name} entry={request.entry} wasSent={request.response !== undefined} {...state.result} />
    )
  if (state.phase === 'failed' && request.response && NEXT_STEPS[state.error.code] === 'retry') {
    return <SendAgain name={name} onSend={share} />
  }
  if (state.phase === 'failed' && !wasCancelled(state)) {
    const isDiscarded = action === 'register' && state.error.code === 'verifier_refused'
    return (
      <RequestProblem error={state.error} onRetry={reset}>
        {isDiscarded && <Notice tone="plain">{pseudonyms('register.discarded')}</Notice>}
      </RequestProblem>
    )
  }
  return (
    <ConsentScreen
      view={request.view}
      selection={selection}
      onSelect={setSelection}
      onShare={share}
      onDecline={() => run(() => decline(wallet, request))}
    />
  )
}
