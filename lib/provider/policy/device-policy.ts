import { config } from '@/lib/platform/config'
import { database } from '@/lib/platform/database/client'
import { refusal } from '@/lib/platform/http/http-error'
import type { Device } from '../device'
import { ANY_RULE_HITS } from './rule-conditions'

const deviceRefused = refusal(403, 'device_refused')

/** Judged at activation and again before every PIN check, so that a new rule reaches older wallets at once. */
export async function checkDevicePolicy({
  unlockMethod,
  device,
}: {
  unlockMethod: string
  device: Device
}): Promise<void> {
  if (!config().unlockMethods.some((allowed) => allowed === unlockMethod)) {
    throw deviceRefused(`This provider does not accept wallets that unlock by ${unlockMethod}.`)
  }
  const [{ is_hit }] = await database('provider').$queryRaw<[{ is_hit: boolean }]>`
    SELECT ${ANY_RULE_HITS} AS is_hit
    FROM (SELECT ${JSON.stringify(device)}::jsonb AS device, ${unlockMethod}::text AS unlock_method) instance`
  if (is_hit) throw deviceRefused('This device or browser has a known weakness. Updating it may help.')
}
