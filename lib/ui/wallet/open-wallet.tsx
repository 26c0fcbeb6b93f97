import { Fragment, type ReactNode, useEffect } from 'react'
import type { Wallet } from '@/lib/wallet/wallet'
import { ActivityScreen } from './activity/activity-screen'
import { EntryScreen } from './activity/entry-screen'
import { CardScreen } from './cards/card-screen'
import { HomeScreen } from './cards/home-screen'
import { persistStorage } from './device/persist-storage'
import { useOnce } from './flows/use-once'
import { onDemand } from './frame/on-demand'
import { Stage } from './frame/stage'
import { type Tab, Tabs } from './frame/tabs'
import { EraseScreen } from './gate/erase-screen'
import { AddScreen, CatalogueScreen } from './issuance/catalogue-screen'
import { goBack, type Visit } from './navigation/history'
import { ScanScreen } from './scan/scan-screen'
import { useAutoLock } from './session/use-auto-lock'
import type { UnlockMethod } from './session/use-session'
import { WalletContext } from './session/wallet-context'
import { SettingsScreen } from './settings/settings-screen'

const LinkFlow = onDemand(async () => (await import('./flows/link-flow')).LinkFlow)
const FinishFlow = onDemand(async () => (await import('./issuance/finish-flow')).FinishFlow)
const RefillFlow = onDemand(async () => (await import('./issuance/refill-flow')).RefillFlow)

type Props = { wallet: Wallet; method: UnlockMethod; visit: Visit; onLock: () => void }

/** The entry before the set-up is the home screen, or the link that brought the person here. */
function LeaveSetup(): ReactNode {
  useOnce(goBack)
  return null
}

/** Which screen a route stands for, and under which tab. Without a tab it gets the stage. */
function screenFor({ visit: { route }, method, onLock }: Props): { screen: ReactNode; tab?: Tab } {
  switch (route.name) {
    case 'home':
      return { screen: <HomeScreen />, tab: 'home' }
    case 'card':
      return { screen: <CardScreen id={route.id} />, tab: 'home' }
    case 'catalogue':
      return { screen: <CatalogueScreen />, tab: 'home' }
    case 'scan':
      return { screen: <ScanScreen />, tab: 'scan' }
    case 'activity':
      return { screen: <ActivityScreen />, tab: 'activity' }
    case 'entry':
      return { screen: <EntryScreen id={route.id} />, tab: 'activity' }
    case 'settings':
      return { screen: <SettingsScreen method={method} onLock={onLock} />, tab: 'settings' }
    case 'add':
      return { screen: <AddScreen id={route.id} /> }
    case 'refill':
      return { screen: <RefillFlow cardId={route.id} /> }
    case 'link':
      return { screen: <LinkFlow link={route.link} /> }
    case 'callback':
      return { screen: <FinishFlow query={route.query} /> }
    case 'erase':
      return { screen: <EraseScreen onErased={onLock} /> }
    case 'setup':
      return { screen: <LeaveSetup /> }
  }
}

export function OpenWallet(props: Props): ReactNode {
  useAutoLock(props.onLock)
  useEffect(() => void persistStorage(), [])

  const { screen, tab } = screenFor(props)
  const content = <Fragment key={props.visit.key}>{screen}</Fragment>
  return (
    <WalletContext value={props.wallet}>
      {tab ? (
        <Tabs current={tab} onLock={props.onLock}>
          {content}
        </Tabs>
      ) : (
        <Stage>{content}</Stage>
      )}
    </WalletContext>
  )
}
