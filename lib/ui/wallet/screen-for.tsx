import type { ReactNode } from 'react'
import type { Revocation, Standing } from '@/lib/wallet/lifecycle/standing'
import type { Wallet } from '@/lib/wallet/wallet'
import { ActivityScreen } from './activity/activity-screen'
import { CardScreen } from './cards/card-screen'
import { HomeScreen } from './cards/home-screen'
import { onDemand } from './frame/on-demand'
import type { Tab } from './frame/tabs'
import { AddScreen, CatalogueScreen } from './issuance/catalogue-screen'
import { LeaveSetup, ResumeDeletion } from './navigation/detours'
import type { Route } from './navigation/route'
import { ScanScreen } from './scan/scan-screen'
import type { SessionControls, UnlockMethod } from './session/use-session'
import { SettingsScreen } from './settings/settings-screen'

const EntryScreen = onDemand(async () => (await import('./activity/entry-screen')).EntryScreen)
const ReportScreen = onDemand(async () => (await import('./activity/report-screen')).ReportScreen)
const HoldersScreen = onDemand(async () => (await import('./erasure/holders-screen')).HoldersScreen)
const ErasureScreen = onDemand(async () => (await import('./erasure/erasure-screen')).ErasureScreen)
const ErasureOutcome = onDemand(async () => (await import('./erasure/erasure-outcome')).ErasureOutcome)
const ExportScreen = onDemand(async () => (await import('./migration/export-screen')).ExportScreen)
const ImportScreen = onDemand(async () => (await import('./migration/import-screen')).ImportScreen)
const LinkFlow = onDemand(async () => (await import('./flows/link-flow')).LinkFlow)
const FinishFlow = onDemand(async () => (await import('./issuance/finish-flow')).FinishFlow)
const RefillFlow = onDemand(async () => (await import('./issuance/refill-flow')).RefillFlow)
const UpdateFlow = onDemand(async () => (await import('./issuance/update-flow')).UpdateFlow)
const SuspensionFlow = onDemand(async () => (await import('./cards/suspension-flow')).SuspensionFlow)
const DeleteCardFlow = onDemand(async () => (await import('./deletion/delete-card-flow')).DeleteCardFlow)
const PseudonymScreens = onDemand(async () => (await import('./pseudonyms/pseudonym-screens')).PseudonymScreens)
const SetupFlow = onDemand(async () => (await import('./setup/setup-flow')).SetupFlow)
const ChangePinFlow = onDemand(async () => (await import('./pin/change-pin-flow')).ChangePinFlow)
const DeleteScreen = onDemand(async () => (await import('./deletion/delete-screen')).DeleteScreen)
const AfterDeletion = onDemand(async () => (await import('./deletion/after-deletion')).AfterDeletion)
const RemoveScreen = onDemand(async () => (await import('./lifecycle/remove-screen')).RemoveScreen)
const RevokedScreen = onDemand(async () => (await import('./lifecycle/revoked-screen')).RevokedScreen)

export type Situation = { wallet: Wallet; method: UnlockMethod; controls: SessionControls; standing: Standing }

/** Without a tab, a screen gets the stage. */
type Placed = { screen: ReactNode; tab?: Tab }

/** A revoked wallet, and one in the middle of a deletion, keep only their log and the way out. */
export function screenFor(route: Route, situation: Situation): Placed {
  const { revocation, task } = situation.standing
  if (route.name === 'remove' || (!revocation && !task)) return usualScreen(route, situation)
  if (route.name === 'activity') return { screen: <ActivityScreen nested /> }
  const ofLog = logScreen(route)
  if (ofLog) return { screen: ofLog }
  if (revocation) return { screen: revokedScreen(route, revocation, situation) }
  return { screen: route.name === 'afterDeletion' ? <AfterDeletion task={task} /> : <ResumeDeletion from={route} /> }
}

/** What needs nothing but the log. */
function logScreen(route: Route): ReactNode {
  if (route.name === 'entry') return <EntryScreen id={route.id} />
  if (route.name === 'report') return <ReportScreen id={route.id} />
  if (route.name === 'holders') return <HoldersScreen />
  if (route.name === 'erasure') return <ErasureScreen id={route.id} />
  return route.name === 'export' ? <ExportScreen /> : undefined
}

function revokedScreen(route: Route, revocation: Revocation, { wallet, controls }: Situation): ReactNode {
  if (route.name !== 'setup') return <RevokedScreen revocation={revocation} route={route} />
  return <SetupFlow settings={wallet.settings} revoked={wallet} onActivated={controls.open} />
}

function usualScreen(route: Route, { method, controls, standing }: Situation): Placed {
  const home: Placed = { screen: <HomeScreen />, tab: 'home' }
  switch (route.name) {
    case 'card':
      return { screen: <CardScreen id={route.id} />, tab: 'home' }
    case 'catalogue':
      return { screen: <CatalogueScreen />, tab: 'home' }
    case 'scan':
      return { screen: <ScanScreen />, tab: 'scan' }
    case 'activity':
      return { screen: <ActivityScreen />, tab: 'activity' }
    case 'entry':
    case 'report':
    case 'holders':
    case 'erasure':
    case 'export':
      return { screen: logScreen(route), tab: 'activity' }
    case 'import':
      return { screen: <ImportScreen />, tab: 'settings' }
    case 'erasureAnswer':
      return { screen: <ErasureOutcome query={route.query} /> }
    case 'settings':
      return { screen: <SettingsScreen method={method} onLock={controls.lockEveryTab} />, tab: 'settings' }
    case 'add':
      return { screen: <AddScreen id={route.id} /> }
    case 'refill':
      return { screen: <RefillFlow cardId={route.id} /> }
    case 'update':
      return { screen: <UpdateFlow cardId={route.id} /> }
    case 'suspend':
    case 'resume':
      return { screen: <SuspensionFlow cardId={route.id} wish={route.name} /> }
    case 'deleteCard':
      return { screen: <DeleteCardFlow cardId={route.id} /> }
    case 'pseudonyms':
    case 'pseudonym':
      return { screen: <PseudonymScreens route={route} />, tab: 'home' }
    case 'deletePseudonym':
      return { screen: <PseudonymScreens route={route} /> }
    case 'link':
      return { screen: <LinkFlow link={route.link} /> }
    case 'callback':
      return { screen: <FinishFlow query={route.query} afterRequest={route.afterRequest} /> }
    case 'changePin':
      return { screen: <ChangePinFlow /> }
    case 'deleteId':
    case 'forgotPin':
      return { screen: <DeleteScreen wish={route.name} method={method} /> }
    case 'afterDeletion':
      return standing.state === 'valid' ? home : { screen: <AfterDeletion task={undefined} /> }
    case 'remove':
      return { screen: <RemoveScreen method={method} onRemoved={controls.lock} /> }
    case 'setup':
      return { screen: <LeaveSetup /> }
    default:
      return home
  }
}
