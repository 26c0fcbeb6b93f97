import { processCache, SETTLE_SECONDS } from '@/lib/platform/cache'
import { database } from '@/lib/platform/database/client'
import { apiKeyDigest, bearerKey, unauthorized } from '@/lib/platform/http/api-key'
import { HttpError } from '@/lib/platform/http/http-error'
import { portalAddress } from '@/lib/platform/identifiers'
import { type PartyState, type RelyingParty, relyingPartySchema } from './relying-party'

type KnownKey = { party: RelyingParty; expiresAt: Date | null }

const knownKeys = processCache<KnownKey>('relying-parties', SETTLE_SECONDS)

const REFUSALS: Record<Exclude<PartyState, 'approved'>, string> = {
  pending: 'This Relying Party is not approved yet. Prove its domains and wait for the review',
  rejected: 'The registration of this Relying Party was rejected. Read why, correct it and send it in again',
  suspended: 'This Relying Party is suspended. Read why, and ask the operator to reinstate it',
}

export async function authenticate(request: Request): Promise<RelyingParty> {
  const digest = apiKeyDigest(bearerKey(request, 'tessera rp add'))
  const key = await knownKeys.get(digest, () => loadKey(digest))
  if (!key) throw unauthorized('The API key is not known.')
  if (key.expiresAt && key.expiresAt <= new Date()) {
    throw unauthorized(`The API key expired at ${key.expiresAt.toISOString()}. Use the key that replaced it.`)
  }
  requireApproved(key.party)
  return key.party
}

/** Also for whatever acts for a party without its key. */
export function requireApproved({ state }: RelyingParty): void {
  if (state === 'approved') return
  throw new HttpError(403, `relying_party_${state}`, `${REFUSALS[state]}: ${portalAddress()}/developer.`)
}

async function loadKey(digest: string): Promise<KnownKey | undefined> {
  const keys = database('verifier').verifierApiKey
  const row = await keys.findUnique({ where: { digest }, include: { relyingParty: true } })
  if (!row) return undefined
  // Only the day is kept, so a key costs one write a day.
  const today = new Date(new Date().toISOString().slice(0, 10))
  if (row.lastUsedOn?.getTime() !== today.getTime())
    await keys.updateMany({ where: { digest }, data: { lastUsedOn: today } })
  return { party: relyingPartySchema.parse(row.relyingParty), expiresAt: row.expiresAt }
}

/** Makes a change count at once on this node. The others see it within `SETTLE_SECONDS`. */
export function forgetKeys(keys: { digest: string }[]): void {
  for (const { digest } of keys) knownKeys.forget(digest)
}
