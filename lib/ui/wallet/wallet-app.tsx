'use client'

import { type ReactNode, useEffect, useSyncExternalStore } from 'react'
import type { WalletSettings } from '@/lib/wallet/settings'
import { prepareInstallation } from './device/installation'
import { onDemand } from './frame/on-demand'
import { Stage } from './frame/stage'
import { Splash } from './frame/waiting'
import { EraseScreen } from './gate/erase-screen'
import { UnlockScreen } from './gate/unlock-screen'
import { WelcomeScreen } from './gate/welcome-screen'
import { currentVisit, watchHistory } from './navigation/history'
import { ProblemScreen } from './problems/problem-screen'
import { useSession } from './session/use-session'

const OpenWallet = onDemand(async () => (await import('./open-wallet')).OpenWallet)
const SetupFlow = onDemand(async () => (await import('./setup/setup-flow')).SetupFlow)

/** The wallet's front door. Only what the first screen needs is imported here; the rest follows while it is read. */
export function WalletApp({ settings }: { settings: WalletSettings }): ReactNode {
  const visit = useSyncExternalStore(watchHistory, currentVisit, () => undefined)
  const { session, open, lock } = useSession()

  useEffect(prepareInstallation, [])
  const settingUp = visit?.route.name === 'setup'
  useEffect(() => {
    if (session.phase === 'absent') SetupFlow.preload()
    if (session.phase === 'locked' || settingUp) OpenWallet.preload()
  }, [session.phase, settingUp])

  if (!visit || session.phase === 'loading') return <Splash />
  const { route } = visit

  if (session.phase === 'open') {
    return <OpenWallet wallet={session.wallet} method={session.method} visit={visit} onLock={lock} />
  }

  function gate(): ReactNode {
    if (session.phase === 'absent') {
      return route.name === 'setup' ? (
        <SetupFlow settings={settings} onActivated={open} />
      ) : (
        <WelcomeScreen route={route} />
      )
    }
    if (route.name === 'erase') return <EraseScreen onErased={lock} />
    if (session.phase === 'failed') return <ProblemScreen error={session.error} onRetry={lock} closable={false} />
    if (session.phase === 'locked') {
      return <UnlockScreen settings={settings} method={session.method} route={route} onUnlocked={open} />
    }
  }

  return <Stage>{gate()}</Stage>
}
