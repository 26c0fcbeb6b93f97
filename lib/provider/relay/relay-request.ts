import { MINUTE } from '@/lib/formats/time'
import { config } from '@/lib/platform/config'
import { HttpError, temporarilyUnavailable } from '@/lib/platform/http/http-error'
import { singleton } from '@/lib/platform/singleton'
import { limitRate } from '@/lib/platform/throttle'
import type { RelayRequest, RelayResponse } from '@/lib/protocol/wallet-backend/relay-call'
import type { Caller } from '../admit-instance'
import { forward } from './forward'

/** The wallet waits 20 seconds for the provider. */
const BOUNDS = { maxBytes: 2 * 1024 * 1024, seconds: 15 }
const PER_WALLET = { name: 'relay', attempts: 200, seconds: 10 * MINUTE }

/** Answers are held in memory, and a slow target holds its place for long. */
const AT_ONCE = { node: 64, wallet: 8 }

const underWay = (): string[] => singleton('relayed calls', () => [])

/** Neither the target nor what passes is logged or stored. */
export async function relayRequest({ instanceId, now }: Caller, request: RelayRequest): Promise<RelayResponse> {
  if (!config().relay) throw new HttpError(403, 'relay_off', 'This provider offers no relay.')
  await limitRate(PER_WALLET, instanceId, now)

  const callers = underWay()
  if (callers.length >= AT_ONCE.node || callers.filter((id) => id === instanceId).length >= AT_ONCE.wallet) {
    throw temporarilyUnavailable('The relay has too many calls under way.')
  }
  callers.push(instanceId)
  try {
    return await forward(request, BOUNDS)
  } finally {
    callers.splice(callers.indexOf(instanceId), 1)
  }
}
