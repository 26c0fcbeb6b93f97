import { receiveAccountLink } from '@/lib/wallet/activation/account-link'
import { linkInLocation } from '@/lib/wallet/links/parse-link'
import { CALLBACK_PATH, callbackRoute, HOME, type Route, WALLET_PATH } from './route'

/**
 * Screens live in the state of history entries, and the address is always /wallet. So Back and reload work, a link
 * survives the unlock, and neither the address bar nor the server learns what is on the screen.
 */
type Entry = { route: Route; depth: number }

export type Visit = Entry & { key: number }

let visit: Visit | undefined
let routerState: object = {}
const listeners = new Set<() => void>()

function show(entry: Entry): void {
  visit = { ...entry, key: (visit?.key ?? 0) + 1 }
  for (const listener of listeners) listener()
}

function write(method: 'pushState' | 'replaceState', entry: Entry): void {
  // Next.js reloads the page on reaching an entry without its own state, and that would lock the wallet.
  history[method]({ ...routerState, wallet: entry }, '', WALLET_PATH)
}

function arrival(): Route | undefined {
  if (location.pathname === CALLBACK_PATH) return callbackRoute(location.search)
  if (receiveAccountLink(location.href)) return { name: 'setup' }
  const link = linkInLocation(location.href)
  return link ? { name: 'link', link } : undefined
}

function readLocation(): void {
  const route = arrival()
  const stored: Entry | undefined = history.state?.wallet
  const entry = route || !stored ? { route: route ?? HOME, depth: visit ? visit.depth + 1 : 0 } : stored
  write('replaceState', entry)
  show(entry)
}

export function watchHistory(listener: () => void): () => void {
  listeners.add(listener)
  if (!visit) {
    routerState = { ...history.state }
    // A change of the fragment alone fires this too.
    addEventListener('popstate', readLocation)
    addEventListener('pageshow', (event) => event.persisted && readLocation())
    readLocation()
  }
  return () => listeners.delete(listener)
}

export function currentVisit(): Visit | undefined {
  return visit
}

export function go(route: Route): void {
  const entry = { route, depth: (visit?.depth ?? 0) + 1 }
  write('pushState', entry)
  show(entry)
}

export function replace(route: Route): void {
  const entry = { route, depth: visit?.depth ?? 0 }
  write('replaceState', entry)
  show(entry)
}

export function goHome(): void {
  replace(HOME)
}

/** Never leaves the wallet, unlike the browser's own button. */
export function goBack(): void {
  if (visit?.depth) history.back()
  else goHome()
}

/** A finished flow stays on the screen, but reload, Back and the next unlock do not run it again. */
export function forgetFlow(): void {
  write('replaceState', { route: HOME, depth: visit?.depth ?? 0 })
}

/** Starts the current entry afresh, which is the home screen if its flow has finished. */
export function revisit(): void {
  readLocation()
}
