import { HOLDER_MISMATCH } from '@/lib/protocol/openid4vci/pid'
import type { CardView } from '../cards/card-view'
import { viewOf } from '../cards/list-cards'
import { logEntries, logFailure, newEntry } from '../log/log'
import type { AskPin } from '../pin/pin-prompt'
import { pinAccess, sessionOnly } from '../provider/pin-access'
import type { Wallet } from '../wallet'
import { WalletError, type WalletErrorCode } from '../wallet-error'
import type { Batch } from './accept-batch'
import { fetchBatches } from './fetch-batches'
import { fetchDeferred } from './fetch-deferred'
import { connectToIssuer, type IssuerConnection } from './issuer-connection'
import { abandon, canResume, type PendingIssuance, pendingIssuances } from './pending-issuance'
import { postWithToken } from './post-with-token'
import { type Access, type AskTxCode, exchangeCode, redeemPreAuthorized, redeemSeed } from './request-token'
import { storeCard } from './store-card'
import { keysInUse, keysReplaced, releaseUnusedKeys } from './unused-keys'

export type IssuanceStep = 'authorizing' | 'making_keys' | 'fetching' | 'storing'

export type IssuanceHooks = { askPin: AskPin; askTxCode?: AskTxCode; onStep?(step: IssuanceStep): void }

/** No further try can change these. */
const FINAL: WalletErrorCode[] = ['seed_refused', 'offer_closed']

/** Takes the issuer's authorization response and ends with the card in the vault. After a failure it can be called again. */
export async function finishIssuance(
  wallet: Wallet,
  response: URLSearchParams,
  hooks: IssuanceHooks,
): Promise<CardView> {
  const { vault } = wallet
  const found = (await pendingIssuances.list(vault)).find(({ state }) => state === response.get('state'))
  if (!found) throw new WalletError('issuance_not_found', 'This wallet is not waiting for that answer.')
  const entry = (await logEntries.get(vault, found.id)) ?? newEntry(wallet, { type: 'issuance' })

  try {
    const code = canResume(found) || found.preAuthorized ? '' : codeIn(response, found)
    hooks.onStep?.('authorizing')
    const connection = await connectToIssuer(wallet, found.issuer, pinAccess(wallet, hooks.askPin), {
      server: found.server,
    })
    const access = await accessFor(connection, found, code, hooks)
    const pending = { ...found, seed: access.seed }
    await vault.exclusive(async () => {
      // Not after a wipe or a deletion.
      if (await pendingIssuances.get(vault, found.id)) await vault.write(pendingIssuances.put(pending))
    })

    hooks.onStep?.('making_keys')
    const batches = await batchesFor(connection, pending, access, hooks)

    hooks.onStep?.('storing')
    const card = await storeCard(connection, pending, batches, entry)
    await Promise.all([releaseUnusedKeys(wallet), ...batches.map((batch) => acknowledge(connection, access, batch))])
    return viewOf(card, wallet.now())
  } catch (cause) {
    const error = await logFailure(wallet, entry, cause)
    if (FINAL.includes(error.code)) await vault.write(...abandon(found))
    throw error
  }
}

function accessFor(
  connection: IssuerConnection,
  pending: PendingIssuance,
  code: string,
  hooks: IssuanceHooks,
): Promise<Access> | Access {
  if (pending.seed) return redeemSeed(connection, pending.seed)
  if (pending.deferred) return { token: pending.deferred.token, seed: undefined }
  if (pending.preAuthorized) return redeemPreAuthorized(connection, pending.preAuthorized, hooks.askTxCode)
  return exchangeCode(connection, code, pending.codeVerifier)
}

async function batchesFor(
  connection: IssuerConnection,
  pending: PendingIssuance,
  { token }: Access,
  hooks: IssuanceHooks,
): Promise<Batch[]> {
  const notYet = new WalletError('issuance_deferred', 'The issuer does not have the card yet.', { party: 'issuer' })
  if (pending.deferred) {
    const batch = await fetchDeferred(connection, token, pending.deferred.waiting)
    if (batch === 'not_yet') throw notYet
    if (batch !== 'spent') return [batch]
    // The copies were sent and never arrived. With a seed credential they can be asked for afresh.
    if (!pending.seed) throw new WalletError('offer_closed', 'The transaction has ended.', { party: 'issuer' })
    await connection.wallet.vault.write(keysReplaced(pending.deferred.waiting.batchHandle))
  }

  const { configurationIds } = pending
  const fetched = await fetchBatches(connection, {
    token,
    configurationIds,
    onKeysMade: () => hooks.onStep?.('fetching'),
  })
  const [waiting] = fetched.waiting
  if (fetched.batches.length > 0 || !waiting) return fetched.batches
  await connection.wallet.vault.write(
    pendingIssuances.put({ ...pending, deferred: { waiting, token } }),
    keysInUse(waiting.batchHandle),
  )
  throw notYet
}

/** A courtesy to the issuer. The card is stored whether or not it arrives. */
async function acknowledge(connection: IssuerConnection, { token }: Access, { notificationId }: Batch): Promise<void> {
  const url = connection.metadata.notification_endpoint
  if (!url || !notificationId) return
  const body = JSON.stringify({ notification_id: notificationId, event: 'credential_accepted' })
  await postWithToken({ ...connection, access: sessionOnly(connection.wallet) }, url, token, { body }).catch(
    () => undefined,
  )
}

function codeIn(response: URLSearchParams, pending: PendingIssuance): string {
  // RFC 9207: otherwise one issuer could collect a code that another gave.
  if (response.get('iss') !== pending.server) {
    throw new WalletError('issuer_untrusted', 'The answer is from another issuer than was asked.', { party: 'issuer' })
  }
  const code = response.get('code')
  if (code) return code
  const detail = [response.get('error'), response.get('error_description')].filter(Boolean).join(': ').slice(0, 400)
  if (response.get('error') !== 'access_denied') throw new WalletError('issuer_refused', detail, { party: 'issuer' })
  throw new WalletError(detail.includes(HOLDER_MISMATCH) ? 'holder_mismatch' : 'identification_failed', detail, {
    party: 'issuer',
  })
}
