import { z } from 'zod'
import { randomToken } from '@/lib/formats/bytes'
import { ERASURE_ERRORS } from '@/lib/protocol/erasure/callback'
import { labelledPathSchema, localisedSchema } from '../cards/card'
import { type Change, collection } from '../vault/vault'
import type { Wallet } from '../wallet'
import { asWalletError, WALLET_ERROR_CODES, type WalletError } from '../wallet-error'

const claimListSchema = z.array(
  z.object({ type: z.string(), name: localisedSchema.optional(), claims: z.array(labelledPathSchema) }),
)

const CONTACT_WAYS = ['page', 'mail', 'phone'] as const

/** Names claims, and never holds their values. */
export const entrySchema = z.object({
  id: z.string(),
  time: z.iso.datetime(),
  type: z.enum([
    'presentation',
    'issuance',
    'refill',
    'deletion',
    'revocation',
    'suspension',
    'resumption',
    'pseudonym_registration',
    'pseudonym_sign_in',
    'pseudonym_deletion',
    'erasure',
    'report',
    // Of another wallet, and of a kind that this one does not have.
    'other',
  ]),
  /** An entry is written as `unfinished` when its flow begins, so that closing the tab leaves a trace too. */
  outcome: z.enum(['completed', 'declined', 'failed', 'unfinished']),
  reason: z.enum(WALLET_ERROR_CODES).optional(),
  party: z.object({ id: z.string(), name: localisedSchema }).optional(),
  purpose: localisedSchema.optional(),
  /** Only in entries from before `verifier`. */
  privacyPolicy: z.string().optional(),
  /** A `VerifierView`. It is checked where it is shown, so that no change to it can make the log unreadable. */
  verifier: z.unknown().optional(),
  /** The kinds of what the person was asked to confirm. They are confirmed once anything is presented. */
  transactions: z.array(z.enum(['payment', 'confirmation'])).optional(),
  unregistered: claimListSchema.optional(),
  requested: claimListSchema,
  presented: claimListSchema,
  card: localisedSchema.optional(),
  copies: z.int().optional(),
  /** The alias is the one it had at the time. */
  pseudonym: z.object({ id: z.string(), alias: z.string().optional() }).optional(),
  /** What the Relying Party was asked to erase, and how. The entry is `completed` only once that is done. */
  erasure: z
    .object({
      way: z.enum(['endpoint', ...CONTACT_WAYS]).optional(),
      /** The id of an earlier entry with the party, whose identifier may also be another's. */
      about: z.string().optional(),
      claims: claimListSchema,
      pseudonyms: z.int(),
      error: z.enum(ERASURE_ERRORS).optional(),
      /** When the browser first came back without an answer. */
      returnedAt: z.iso.datetime().optional(),
      answeredAt: z.iso.datetime().optional(),
      notedByUser: z.boolean().optional(),
    })
    .optional(),
  /** `about` is the id of the entry that was reported. */
  report: z
    .object({ way: z.enum(CONTACT_WAYS), about: z.string(), authority: z.string(), country: z.string() })
    .partial()
    .optional(),
  /** It came from a file, so this wallet has verified none of it. */
  imported: z.boolean().optional(),
  /** In place of `verifier`, from another kind of wallet. */
  contacts: z
    .object({
      supportUris: z.array(z.string()),
      supervisoryAuthority: z
        .object({ name: z.string(), country: z.string(), email: z.string(), phone: z.string(), uri: z.string() })
        .partial(),
    })
    .optional(),
})

export type ClaimList = z.infer<typeof claimListSchema>
export type LogEntry = z.infer<typeof entrySchema>

export const logEntries = collection('log', entrySchema)

export function newEntry(wallet: Wallet, details: Pick<LogEntry, 'type'> & Partial<LogEntry>): LogEntry {
  return {
    id: randomToken(16),
    time: wallet.now().toISOString(),
    outcome: 'unfinished',
    requested: [],
    presented: [],
    ...details,
  }
}

export const ended = (entry: LogEntry, outcome: 'completed' | 'declined'): Change =>
  logEntries.put({ ...entry, outcome, reason: undefined })

/** Logs why a flow stopped, and returns that for throwing. A vault that cannot be written must not hide the cause. */
export async function logFailure(wallet: Wallet, entry: LogEntry, cause: unknown): Promise<WalletError> {
  const error = asWalletError(cause)
  const outcome = ['cancelled', 'answer_unconfirmed', 'issuance_deferred'].includes(error.code)
    ? 'unfinished'
    : 'failed'
  const { vault } = wallet
  const logging = vault.exclusive(async () => {
    // Another tab may have finished the same flow.
    if ((await logEntries.get(vault, entry.id))?.outcome === 'completed') return
    await vault.write(logEntries.put({ ...entry, outcome, reason: error.code }))
  })
  await logging.catch(() => undefined)
  return error
}

export async function listLog(wallet: Wallet): Promise<LogEntry[]> {
  return (await logEntries.list(wallet.vault)).sort((a, b) => b.time.localeCompare(a.time))
}
