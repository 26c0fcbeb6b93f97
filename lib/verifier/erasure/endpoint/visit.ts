import { cookies } from 'next/headers'
import { z } from 'zod'
import { randomToken } from '@/lib/formats/bytes'
import { addSeconds, DAY, toSeconds } from '@/lib/formats/time'
import { sealer } from '@/lib/platform/keys/sealed'
import { DATA_KEY } from '../../keys'
import { erasureUrl } from '../addresses'

const COOKIE = 'erasure_visit'

const visitSchema = z.object({
  version: z.literal(1),
  /** Every form must bring it. */
  token: z.string(),
  callback: z.string().optional(),
  /** The request that identifies the person, and later their erasure. */
  requestId: z.uuid().optional(),
  endsAt: z.int(),
})

/** One browser's way through the endpoint. It lives in that browser's cookie alone, so a look costs us no row. */
export type Visit = z.infer<typeof visitSchema>

const visits = sealer(DATA_KEY, 'erasure visit', visitSchema)

export const newVisit = (callback: string | undefined, now: Date): Visit => ({
  version: 1,
  token: randomToken(16),
  callback,
  endsAt: toSeconds(addSeconds(now, DAY)),
})

export async function saveVisit(partyId: string, visit: Visit): Promise<void> {
  const { protocol, pathname: path } = new URL(erasureUrl(partyId))
  const options = { httpOnly: true, sameSite: 'lax', secure: protocol === 'https:', path, maxAge: DAY } as const
  ;(await cookies()).set(COOKIE, await visits.seal(visit, partyId), options)
}

export async function loadVisit(partyId: string, now: Date): Promise<Visit | undefined> {
  const cookie = (await cookies()).get(COOKIE)
  const visit = cookie && (await visits.open(cookie.value, partyId))
  return visit && visit.endsAt > toSeconds(now) ? visit : undefined
}
