import { fromBase64, randomToken } from '@/lib/formats/bytes'
import type { Unsigned } from '@/lib/formats/signer'
import type { CeremonyResponse, RequestBinding } from '@/lib/protocol/pseudonym/responses'
import { pseudonymKey } from '@/lib/protocol/wallet-backend/calls'
import { keysInUse, keysMade, keysReplaced, releaseUnusedKeys } from '../issuance/unused-keys'
import type { LogEntry } from '../log/log'
import { loadPinSalt } from '../provider/instance'
import type { PinAccess } from '../provider/pin-access'
import type { Change } from '../vault/vault'
import type { Wallet } from '../wallet'
import { WalletError } from '../wallet-error'
import type { OpenCeremony } from './open-ceremony'
import { type Pseudonym, pseudonyms, pseudonymsIn, requirePseudonym, tidyAlias, updatePseudonym } from './pseudonym'

/** A ceremony's answer, ready for the signer. */
export type CeremonyAnswer = {
  queryId: string
  /** Of the pseudonym's record. */
  id: string
  logged: LogEntry['pseudonym']
  handle: string
  unsigned: Unsigned<CeremonyResponse>
  /** What the vault must hold before the answer leaves. To be called and written under the vault's lock. */
  changes(): Promise<Change[]>
}

type Occasion = { binding: RequestBinding; partyName: string }

const CREDENTIAL_ID_BYTES = 32

// Only requests with a ceremony pay for CBOR.
const loadResponses = () => import('@/lib/protocol/pseudonym/prepare-response')

export async function prepareNewPseudonym(
  wallet: Wallet,
  ceremony: OpenCeremony & { action: 'register' },
  { binding, partyName, alias: given }: Occasion & { alias: string | undefined },
  access: PinAccess,
): Promise<CeremonyAnswer> {
  const { prepareRegistration } = await loadResponses()
  // Not on a session: no key is made for a person who then stops at the PIN.
  const { handle, jwk, chain } = await access.withPin(pseudonymKey, () => ({}))
  await wallet.vault.write(keysMade(handle, wallet.now()))

  const { queryId, rpId, partyId, userHandle } = ceremony
  const [id, credentialId, alias] = [randomToken(16), randomToken(CREDENTIAL_ID_BYTES), tidyAlias(given)]
  const key = { credentialId, publicJwk: jwk, chain: chain.map(fromBase64) }

  async function changes(): Promise<Change[]> {
    // Throws if another tab has ended all keys meanwhile.
    await loadPinSalt(wallet)
    const number = Math.max(0, ...(await pseudonymsIn(wallet, ceremony)).map((other) => other.number)) + 1
    const now = wallet.now().toISOString()
    const made = { id, credentialId, userHandle, handle, rpId, partyId, partyName, number, alias }
    return [pseudonyms.put({ ...made, createdAt: now, lastUsedAt: now, state: 'unconfirmed' }), keysInUse(handle)]
  }
  const unsigned = prepareRegistration(ceremony, binding, key)
  return { queryId, id, logged: { id: credentialId, alias }, handle, unsigned, changes }
}

async function requireUsable(wallet: Wallet, id: string): Promise<Pseudonym> {
  const pseudonym = await requirePseudonym(wallet, id)
  if (pseudonym.state === 'deleting') throw new WalletError('no_pseudonym', 'The pseudonym is being deleted.')
  return pseudonym
}

export async function prepareSignIn(
  wallet: Wallet,
  ceremony: OpenCeremony,
  { binding, partyName, id }: Occasion & { id: string },
): Promise<CeremonyAnswer> {
  const [{ prepareAuthentication }, pseudonym] = await Promise.all([loadResponses(), requireUsable(wallet, id)])
  return {
    queryId: ceremony.queryId,
    id,
    logged: { id: pseudonym.credentialId, alias: pseudonym.alias },
    handle: pseudonym.handle,
    unsigned: prepareAuthentication(ceremony, binding, pseudonym),
    changes: async () => [
      pseudonyms.put({ ...(await requireUsable(wallet, id)), partyName, lastUsedAt: wallet.now().toISOString() }),
    ],
  }
}

/** The Relying Party has taken a registration or a sign-in, so it knows the pseudonym. */
export const confirmPseudonym = (wallet: Wallet, id: string): Promise<void> =>
  updatePseudonym(wallet, id, ({ state }) => (state === 'unconfirmed' ? { state: 'active' } : {}))

/** After a refused registration. One that has signed in meanwhile is known there after all, and stays. */
export async function discardPseudonym(wallet: Wallet, id: string): Promise<void> {
  const { vault } = wallet
  await vault.exclusive(async () => {
    const pseudonym = await pseudonyms.get(vault, id)
    if (pseudonym?.state === 'unconfirmed') await vault.write(pseudonyms.delete(id), keysReplaced(pseudonym.handle))
  })
  await releaseUnusedKeys(wallet)
}
