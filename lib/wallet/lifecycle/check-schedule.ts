import { z } from 'zod'
import { HOUR, MINUTE } from '@/lib/formats/time'
import { type Change, collection } from '../vault/vault'
import type { Wallet } from '../wallet'

// When the wallet may look at its issuers' status lists. An issuer must not learn from that when a card is shown.

const waits = collection('status-checks', z.object({ id: z.enum(['schedule', 'request']), until: z.number() }))

/** Between once and twice the given time. */
const waitFor = (id: 'schedule' | 'request', seconds: number, now: Date): Change =>
  waits.put({ id, until: now.getTime() + seconds * 1000 * (1 + Math.random()) })

export const checked = (now: Date, { wholly }: { wholly: boolean }): Change =>
  waitFor('schedule', wholly ? 3 * HOUR : 20 * MINUTE, now)

export const requestOpened = (now: Date): Change => waitFor('request', 15 * MINUTE, now)

export const isCheckDue = async ({ vault, now }: Wallet): Promise<boolean> =>
  (await waits.list(vault)).every(({ until }) => until <= now().getTime())
