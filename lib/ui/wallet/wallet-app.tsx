'use client'

import { type ReactNode, useEffect, useSyncExternalStore } from 'react'
import type { WalletSettings } from '@/lib/wallet/settings'
import { prepareInstallation } from './device/installation'
import { onDemand } from './frame/on-demand'
import { Stage } from './frame/stage'
import { Splash } from './frame/waiting'
import { EraseScreen } from './gate/erase-screen'
import { RemovedScreen } from './gate/removed-screen'
import { UnlockScreen } from './gate/unlock-screen'
import { WelcomeScreen } from './gate/welcome-screen'
import { currentVisit, watchHistory } from './navigation/history'
import { useOwnOrigin } from './navigation/use-own-origin'
import { ProblemScreen } from './problems/problem-screen'
import { useAutoLock } from './session/use-auto-lock'
import { useSession } from './session/use-session'

const OpenWallet = onDemand(async () => (await import('./open-wallet')).OpenWallet)
const SetupFlow = onDemand(async () => (await import('./setup/setup-flow')).SetupFlow)

type Props = { settings: WalletSettings }

function FrontDoor({ settings }: Props): ReactNode {
  const visit = useSyncExternalStore(watchHistory, currentVisit, () => undefined)
  const { session, ...controls } = useSession()
  const { open, lock } = controls

  useAutoLock(lock, session.phase === 'open')
  useEffect(prepareInstallation, [])
  const settingUp = visit?.route.name === 'setup'
  useEffect(() => {
    if (session.phase === 'absent') SetupFlow.preload()
    if (session.phase === 'locked' || settingUp) OpenWallet.preload()
  }, [session.phase, settingUp])

  if (!visit || session.phase === 'loading') return <Splash />
  const { route } = visit

  // Erasing needs nothing from the vault, so it also works when that cannot be read.
  if (session.phase === 'open' && route.name !== 'erase') {
    return <OpenWallet wallet={session.wallet} method={session.method} visit={visit} controls={controls} />
  }

  function gate(): ReactNode {
    if (session.phase === 'absent') {
      if (route.name === 'setup') return <SetupFlow settings={settings} onActivated={open} />
      if (route.name === 'removed') return <RemovedScreen settings={settings} providerKnows={route.providerKnows} />
      return <WelcomeScreen settings={settings} route={route} />
    }
    if (route.name === 'erase') return <EraseScreen portal={settings.portal} onErased={lock} />
    if (session.phase === 'failed') return <ProblemScreen error={session.error} onRetry={lock} closable={false} />
    if (session.phase === 'locked') {
      return <UnlockScreen settings={settings} method={session.method} route={route} onUnlocked={open} />
    }
  }

  return <Stage>{gate()}</Stage>
}

/** Only what the first screen needs is imported here; the rest follows while it is read. */
export function WalletApp({ settings }: Props): ReactNode {
  return useOwnOrigin(settings) ? <FrontDoor settings={settings} /> : <Splash />
}
