import { z } from 'zod'
import { randomToken, sha256Base64Url } from '@/lib/formats/bytes'
import { HOUR } from '@/lib/formats/time'
import { erasureRequestUrl, erasureResponseSchema } from '@/lib/protocol/erasure/callback'
import { withParameters } from '@/lib/protocol/urls'
import type { Contact } from '../log/contacts'
import { ended, type LogEntry, logEntries, newEntry } from '../log/log'
import { plainText } from '../plain-text'
import { collection } from '../vault/vault'
import type { Wallet } from '../wallet'
import type { Holder } from './holders'

const CALLBACK_LIFETIME_MS = HOUR * 1000

/** Ids are stored in the clear, so this one is the hash of the callback's secret. */
const awaited = collection('erasure-callbacks', z.object({ id: z.string(), entryId: z.string(), until: z.number() }))

/** `description` is the Relying Party's own. It may quote values, so it is shown and not logged. */
export type Answered = { entry: LogEntry; description?: string }

const entryFor = (
  wallet: Wallet,
  { party, entryId, claims, pseudonyms }: Holder,
  way: Contact['way'] | 'endpoint',
): LogEntry => newEntry(wallet, { type: 'erasure', party, erasure: { way, about: entryId, claims, pseudonyms } })

/** Logs the request, and returns where the browser goes. `endpoint` is what `findErasureEndpoint` found. */
export async function startErasure(
  wallet: Wallet,
  holder: Holder,
  endpoint: string,
): Promise<{ url: string; entry: LogEntry }> {
  const secret = randomToken()
  const entry = entryFor(wallet, holder, 'endpoint')
  const now = wallet.now().getTime()
  const expired = (await awaited.list(wallet.vault)).filter(({ until }) => until <= now)
  await wallet.vault.write(
    ...expired.map(({ id }) => awaited.delete(id)),
    awaited.put({ id: sha256Base64Url(secret), entryId: entry.id, until: now + CALLBACK_LIFETIME_MS }),
    logEntries.put(entry),
  )
  return { url: erasureRequestUrl(endpoint, withParameters(wallet.settings.redirectUri, { erasure: secret })), entry }
}

/** Undefined for a callback that is forged, used or too late. One that says nothing known leaves the request open. */
export function finishErasure(wallet: Wallet, query: URLSearchParams): Promise<Answered | undefined> {
  const { vault } = wallet
  return vault.exclusive(async () => {
    const callback = await awaited.get(vault, sha256Base64Url(query.get('erasure') ?? ''))
    if (!callback || callback.until <= wallet.now().getTime()) return undefined
    const asked = await logEntries.get(vault, callback.entryId)
    if (!asked?.erasure) return undefined
    const response = erasureResponseSchema.safeParse(Object.fromEntries(query)).data
    if (!response) {
      if (asked.erasure.returnedAt || asked.outcome !== 'unfinished') return { entry: asked }
      const entry = { ...asked, erasure: { ...asked.erasure, returnedAt: wallet.now().toISOString() } }
      await vault.write(logEntries.put(entry))
      return { entry }
    }

    const { error } = response
    const entry: LogEntry = {
      ...asked,
      outcome: !error ? 'completed' : error === 'access_denied' ? 'declined' : 'failed',
      erasure: { ...asked.erasure, error, answeredAt: wallet.now().toISOString(), notedByUser: undefined },
    }
    await vault.write(awaited.delete(callback.id), logEntries.put(entry))
    return { entry, description: error && plainText(query.get('error_description') ?? '').slice(0, 300) }
  })
}

/** The EU way has no answer that a wallet could read, so only its start is logged. */
export const logErasureContact = (wallet: Wallet, holder: Holder, way: Contact['way']): Promise<void> =>
  wallet.vault.write(logEntries.put(entryFor(wallet, holder, way)))

/** The person has heard, outside the wallet, that the request was met. */
export function noteAsErased(wallet: Wallet, entryId: string): Promise<void> {
  const { vault } = wallet
  return vault.exclusive(async () => {
    const entry = await logEntries.get(vault, entryId)
    if (!entry?.erasure || entry.outcome !== 'unfinished') return
    // At an endpoint they identified themselves after asking: before they came back, or else within the callback's life.
    const latest = Math.min(wallet.now().getTime(), Date.parse(entry.time) + CALLBACK_LIFETIME_MS)
    const { way, returnedAt } = entry.erasure
    const answeredAt = way === 'endpoint' ? (returnedAt ?? new Date(latest).toISOString()) : undefined
    await vault.write(ended({ ...entry, erasure: { ...entry.erasure, answeredAt, notedByUser: true } }, 'completed'))
  })
}
