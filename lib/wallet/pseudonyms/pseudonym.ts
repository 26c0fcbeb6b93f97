import { z } from 'zod'
import { type LogEntry, newEntry } from '../log/log'
import { plainText } from '../plain-text'
import { collection } from '../vault/vault'
import type { Wallet } from '../wallet'
import { WalletError } from '../wallet-error'

export const MAX_ALIAS_LENGTH = 60

const scopeSchema = z.object({
  rpId: z.string(),
  /** The organizationIdentifier in the Relying Party's access certificate. */
  partyId: z.string(),
})

const pseudonymSchema = scopeSchema.extend({
  /** Apart from the credential id, which the Relying Party knows: a record's id is stored in the clear. */
  id: z.string(),
  credentialId: z.string(),
  userHandle: z.string(),
  handle: z.string(),
  partyName: z.string(),
  /** Tells those without an alias apart within their scope. */
  number: z.int(),
  alias: z.string().optional(),
  createdAt: z.iso.datetime(),
  lastUsedAt: z.iso.datetime(),
  /** `unconfirmed`: the Relying Party has not said that it took it. `deleting`: the key may be gone already. */
  state: z.enum(['unconfirmed', 'active', 'deleting']),
})

export type Scope = z.infer<typeof scopeSchema>
export type Pseudonym = z.infer<typeof pseudonymSchema>

export const pseudonyms = collection('pseudonyms', pseudonymSchema)

export const isSameScope = (a: Scope, b: Scope): boolean => a.rpId === b.rpId && a.partyId === b.partyId

/** The most recently used first. */
export async function listPseudonyms({ vault }: Wallet): Promise<Pseudonym[]> {
  return (await pseudonyms.list(vault)).sort((a, b) => b.lastUsedAt.localeCompare(a.lastUsedAt))
}

export const pseudonymsIn = async (wallet: Wallet, scope: Scope): Promise<Pseudonym[]> =>
  (await listPseudonyms(wallet)).filter((pseudonym) => isSameScope(pseudonym, scope))

export async function requirePseudonym({ vault }: Wallet, id: string): Promise<Pseudonym> {
  const pseudonym = await pseudonyms.get(vault, id)
  if (!pseudonym) throw new WalletError('no_pseudonym', 'The pseudonym is no longer in this wallet.')
  return pseudonym
}

/** Does not bring back one that another tab has deleted. */
export function updatePseudonym(
  { vault }: Wallet,
  id: string,
  change: (current: Pseudonym) => Partial<Pseudonym>,
): Promise<void> {
  return vault.exclusive(async () => {
    const current = await pseudonyms.get(vault, id)
    if (current) await vault.write(pseudonyms.put({ ...current, ...change(current) }))
  })
}

export const tidyAlias = (alias = ''): string | undefined =>
  [...plainText(alias).trim()].slice(0, MAX_ALIAS_LENGTH).join('') || undefined

export const deletionEntry = (wallet: Wallet, pseudonym: Pseudonym): LogEntry =>
  newEntry(wallet, {
    type: 'pseudonym_deletion',
    party: { id: plainText(pseudonym.partyId), name: { '': pseudonym.partyName } },
    pseudonym: { id: pseudonym.credentialId, alias: pseudonym.alias },
  })
