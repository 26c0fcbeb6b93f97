import { progress } from './progress'

let graceSeconds = 20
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

export function allowForStopping(seconds: number): void {
  graceSeconds = seconds
}

function requestStop(): void {
  controller?.abort()
  setTimeout(() => {
    progress(`Not finished after ${graceSeconds} seconds; giving up.`)
    process.exit(1)
  }, graceSeconds * 1000).unref()
}
