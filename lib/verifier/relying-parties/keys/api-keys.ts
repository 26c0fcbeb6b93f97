import { notFound } from '@/lib/accounts/access'
import { addSeconds, DAY } from '@/lib/formats/time'
import { database } from '@/lib/platform/database/client'
import { apiKeyDigest, newApiKey } from '@/lib/platform/http/api-key'
import { HttpError } from '@/lib/platform/http/http-error'
import type { PartyTransaction } from '../change-party'

export const MAX_KEYS = 10

/** So long an expired key is still listed, and is told apart from one that was never known. */
const EXPIRED_RETENTION = 7 * DAY

export type KeyView = {
  id: string
  name: string
  ending: string
  createdAt: Date
  lastUsedOn: Date | null
  expiresAt: Date | null
}

export type MadeKey = { id: string; api_key: string }

export const listKeys = (relyingPartyId: string): Promise<KeyView[]> =>
  database('verifier').verifierApiKey.findMany({
    where: { relyingPartyId },
    select: { id: true, name: true, ending: true, createdAt: true, lastUsedOn: true, expiresAt: true },
    orderBy: { createdAt: 'desc' },
  })

/** The answer is the only place where the key ever stands. */
export async function makeKey(tx: PartyTransaction, relyingPartyId: string, name: string, now: Date): Promise<MadeKey> {
  const keys = tx.verifierApiKey
  await keys.deleteMany({ where: { relyingPartyId, expiresAt: { lt: addSeconds(now, -EXPIRED_RETENTION) } } })
  const working = await keys.count({ where: { relyingPartyId, OR: [{ expiresAt: null }, { expiresAt: { gt: now } }] } })
  if (working >= MAX_KEYS) {
    throw new HttpError(409, 'too_many_keys', `A Relying Party can have ${MAX_KEYS} working keys. Revoke one first.`)
  }
  const apiKey = newApiKey()
  const { id } = await keys.create({
    data: { digest: apiKeyDigest(apiKey), relyingPartyId, name, ending: apiKey.slice(-4) },
  })
  return { id, api_key: apiKey }
}

export async function revokeKey(tx: PartyTransaction, relyingPartyId: string, id: string): Promise<void> {
  const { count } = await tx.verifierApiKey.deleteMany({ where: { id, relyingPartyId } })
  if (count === 0) throw notFound('key')
}

/** Makes a successor of the same name. The old key works for `grace` more seconds. */
export async function rotateKey(
  tx: PartyTransaction,
  relyingPartyId: string,
  { id, grace }: { id: string; grace: number },
  now: Date,
): Promise<MadeKey> {
  const old = await tx.verifierApiKey.findFirst({ where: { id, relyingPartyId } })
  if (!old) throw notFound('key')
  if (old.expiresAt) throw new HttpError(409, 'wrong_state', 'This key has a successor already. Rotate that one.')
  if (grace === 0) await revokeKey(tx, relyingPartyId, id)
  else await tx.verifierApiKey.update({ where: { id }, data: { expiresAt: addSeconds(now, grace) } })
  return makeKey(tx, relyingPartyId, old.name, now)
}
