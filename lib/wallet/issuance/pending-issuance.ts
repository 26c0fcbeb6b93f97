import { z } from 'zod'
import { tokenResponseSchema } from '@/lib/protocol/oauth/token'
import { txCodeHintSchema } from '@/lib/protocol/openid4vci/credential-offer'
import { remoteKeySchema } from '@/lib/protocol/wallet-backend/calls'
import { lookSchema, seedSchema } from '../cards/card'
import type { Localised } from '../cards/card-view'
import { type Change, collection } from '../vault/vault'
import type { Wallet } from '../wallet'
import { keysReplaced } from './unused-keys'

const preAuthorizedSchema = z.object({ code: z.string(), txCode: txCodeHintSchema.optional() })

/** Keys for which the issuer has promised copies. */
const waitingSchema = z.object({
  configurationId: z.string(),
  transactionId: z.string(),
  keys: z.array(remoteKeySchema),
  batchHandle: z.string(),
})

export type PreAuthorized = z.infer<typeof preAuthorizedSchema>
export type Waiting = z.infer<typeof waitingSchema>

/** What the wallet must remember while the browser is at the issuer. Its id is also that of its log entry. */
const pendingSchema = z.object({
  id: z.string(),
  startedAt: z.number(),
  issuer: z.string(),
  server: z.string(),
  configurationIds: z.array(z.string()),
  look: lookSchema,
  isPid: z.boolean(),
  state: z.string(),
  codeVerifier: z.string(),
  preAuthorized: preAuthorizedSchema.optional(),
  replacesCardId: z.string().optional(),
  /** The token is for an issuer that gives no seed credential. */
  deferred: z.object({ waiting: waitingSchema, token: tokenResponseSchema }).optional(),
  /** Once the code is spent. If fetching the copies then fails, another try needs no ID card. */
  seed: seedSchema.optional(),
})

export type PendingIssuance = z.infer<typeof pendingSchema>

export const pendingIssuances = collection('pending-issuances', pendingSchema)

export const canResume = ({ seed, deferred }: PendingIssuance): boolean => Boolean(seed ?? deferred)

/** What `finishIssuance` takes, for an issuance that has no authorization response or needs none any more. */
export const responseFor = ({ state, server }: PendingIssuance): URLSearchParams =>
  new URLSearchParams({ state, iss: server })

export type UnfinishedIssuance = { id: string; name: Localised; isDeferred: boolean; response: URLSearchParams }

/** Cards that were granted but whose copies have not come. */
export async function unfinishedIssuances({ vault }: Wallet): Promise<UnfinishedIssuance[]> {
  return (await pendingIssuances.list(vault)).filter(canResume).map((pending) => ({
    id: pending.id,
    name: pending.look.name,
    isDeferred: pending.deferred !== undefined,
    response: responseFor(pending),
  }))
}

export const abandon = ({ id, deferred }: PendingIssuance): Change[] => [
  pendingIssuances.delete(id),
  ...(deferred ? [keysReplaced(deferred.waiting.batchHandle)] : []),
]

export async function giveUpIssuance({ vault }: Wallet, id: string): Promise<void> {
  const pending = await pendingIssuances.get(vault, id)
  if (pending) await vault.write(...abandon(pending))
}
