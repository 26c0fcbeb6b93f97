import { setTimeout as sleep } from 'node:timers/promises'
import { config } from '@/lib/platform/config'
import { log } from '@/lib/platform/log'
import type { Listener } from './listen'
import type { RunningRequests } from './running-requests'

type Parts = { listener: Listener; requests: RunningRequests; stopJobs(): Promise<void> }

/** For closing the database, once requests have had their time. */
const CLOSING_SECONDS = 10

/** After this the process ends, whatever is still running. */
export function longestShutdown(): number {
  const { delaySeconds, timeoutSeconds } = config().shutdown
  return delaySeconds + timeoutSeconds + CLOSING_SECONDS
}

/** Readiness goes first, so that a load balancer turns away before the port closes. */
export async function shutDown({ listener, requests, stopJobs }: Parts): Promise<void> {
  const { delaySeconds, timeoutSeconds } = config().shutdown
  requests.withdraw()
  log().info({ delaySeconds, timeoutSeconds }, 'stopping')
  await sleep(delaySeconds * 1000)

  listener.stopAccepting()
  const jobsStopped = stopJobs()
  const cutOff = await requests.finish(timeoutSeconds)
  if (cutOff > 0) log().warn({ requests: cutOff }, 'requests cut off')
  listener.closeConnections()
  await jobsStopped
}
