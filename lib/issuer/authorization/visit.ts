import { z } from 'zod'
import { sha256Base64Url } from '@/lib/formats/bytes'
import { addSeconds, MINUTE } from '@/lib/formats/time'
import { database } from '@/lib/platform/database/client'
import { sealer } from '@/lib/platform/keys/sealed'
import { DATA_KEY } from '../keys'
import { asOpenAuthorization, type OpenAuthorization, stillOpen, waiting } from './authorization'

// A person's trip to a remote identity source. An authorization has one at a time, and a token names it.

/** Time to find the card or the phone. */
export const VISIT_LIFETIME = 15 * MINUTE

export type Visit<State> = { authorization: OpenAuthorization; token: string; state: State; sealed: string }

const states = sealer(DATA_KEY, 'identity source visit', z.unknown())

const authorizations = () => database('issuer').issuerAuthorization

/** Replaces any earlier visit. False if the authorization has ended. */
export async function saveVisit(
  id: string,
  { token, browserSecret, state }: { token: string; browserSecret: string; state: unknown },
  now: Date,
): Promise<boolean> {
  const { count } = await authorizations().updateMany({
    where: stillOpen(id, now),
    data: {
      visitDigest: sha256Base64Url(token),
      browserDigest: sha256Base64Url(browserSecret),
      sealedVisit: await states.seal(state, id),
      expiresAt: addSeconds(now, VISIT_LIFETIME),
    },
  })
  return count === 1
}

/** Looking needs no cookie and uses nothing up. */
export async function findVisit<State>(
  token: string,
  schema: z.ZodType<State>,
  now: Date,
): Promise<Visit<State> | undefined> {
  const row = await authorizations().findFirst({ where: { ...waiting(now), visitDigest: sha256Base64Url(token) } })
  if (!row?.sealedVisit) return undefined
  const state = schema.safeParse(await states.open(row.sealedVisit, row.id))
  if (!state.success) return undefined
  return { authorization: asOpenAuthorization(row), token, state: state.data, sealed: row.sealedVisit }
}

/** False if the visit has changed or ended since it was found, so of two at once only one succeeds. */
export async function updateVisit<State>(visit: Visit<State>, state: State, now: Date): Promise<boolean> {
  const { id } = visit.authorization
  const { count } = await authorizations().updateMany({
    where: { ...stillOpen(id, now), sealedVisit: visit.sealed },
    data: { sealedVisit: await states.seal(state, id) },
  })
  return count === 1
}

/** True once, and only for the browser that began the visit. */
export async function spendVisit(visit: Visit<unknown>, browserSecret: string, now: Date): Promise<boolean> {
  const { count } = await authorizations().updateMany({
    where: {
      ...stillOpen(visit.authorization.id, now),
      sealedVisit: visit.sealed,
      browserDigest: sha256Base64Url(browserSecret),
    },
    data: { visitDigest: null, browserDigest: null, sealedVisit: null },
  })
  return count === 1
}
