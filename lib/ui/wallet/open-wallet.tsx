import { Fragment, type ReactNode, useEffect } from 'react'
import { walletStanding } from '@/lib/wallet/lifecycle/standing'
import { persistStorage } from './device/persist-storage'
import { Stage } from './frame/stage'
import { Tabs } from './frame/tabs'
import { Splash } from './frame/waiting'
import { StandingContext } from './lifecycle/standing-context'
import { useProviderCheck } from './lifecycle/use-provider-check'
import type { Visit } from './navigation/history'
import { ProblemScreen } from './problems/problem-screen'
import { RelayDialog } from './relay/relay-dialog'
import { useRelay } from './relay/use-relay'
import { type Situation, screenFor } from './screen-for'
import { useLive } from './session/use-loaded'
import { WalletContext } from './session/wallet-context'

type Props = Omit<Situation, 'standing'> & { visit: Visit }

function Screens({ visit, ...props }: Props): ReactNode {
  const { value: standing, error, retry } = useLive(walletStanding)
  const provider = useProviderCheck()

  if (error) {
    return (
      <Stage>
        <ProblemScreen error={error} onRetry={retry} closable={false} />
      </Stage>
    )
  }
  if (!standing) return <Splash />

  const { screen, tab } = screenFor(visit.route, { ...props, standing })
  const content = <Fragment key={visit.key}>{screen}</Fragment>
  return (
    <StandingContext value={{ state: standing.state, ...provider }}>
      {tab ? (
        <Tabs current={tab} onLock={props.controls.lockEveryTab}>
          {content}
        </Tabs>
      ) : (
        <Stage>{content}</Stage>
      )}
    </StandingContext>
  )
}

export function OpenWallet(props: Props): ReactNode {
  useEffect(() => void persistStorage(), [])
  const { wallet, question } = useRelay(props.wallet)
  return (
    <WalletContext value={wallet}>
      <Screens {...props} wallet={wallet} />
      {question && <RelayDialog key={question.host} {...question} />}
    </WalletContext>
  )
}
