import { progress } from './progress'

const GRACE_MS = 20_000

let controller: AbortController | undefined

/**
 * From the first call on, Ctrl-C and SIGTERM abort this signal instead of ending the process, which can then close
 * the database. A repeated signal does not hurry it: npm passes on a Ctrl-C that we have already received.
 */
export function stopSignal(): AbortSignal {
  if (controller) return controller.signal
  controller = new AbortController()
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, requestStop)
  return controller.signal
}

export const isStopping = (): boolean => controller?.signal.aborted ?? false

function requestStop(): void {
  controller?.abort()
  setTimeout(() => {
    progress(`Not finished after ${GRACE_MS / 1000} seconds; giving up.`)
    process.exit(1)
  }, GRACE_MS).unref()
}
