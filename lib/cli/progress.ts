import { log } from '@/lib/platform/log'

let isLogging = false

/** Progress goes to stderr, so that stdout holds nothing but a command's result. */
export function progress(message: string): void {
  if (isLogging) log().warn(message)
  else console.error(message)
}

/** Once a server serves, its stderr is a log, and news of this kind means trouble. */
export function logProgress(): void {
  isLogging = true
}
