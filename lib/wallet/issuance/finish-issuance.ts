import { randomToken } from '@/lib/formats/bytes'
import { type Card, cards } from '../cards/card'
import type { CardView } from '../cards/card-view'
import { viewOf } from '../cards/list-cards'
import { ended, logEntries, logFailure, newEntry } from '../log/log'
import type { AskPin } from '../pin/pin-prompt'
import { pinAccess } from '../provider/pin-access'
import type { Wallet } from '../wallet'
import { WalletError } from '../wallet-error'
import { countCopies, replaceBatches } from './batch-changes'
import { fetchBatches } from './fetch-batches'
import { connectToIssuer } from './issuer-connection'
import { type PendingIssuance, pendingIssuances } from './pending-issuance'
import { exchangeCode, redeemSeed } from './request-token'
import { releaseUnusedKeys } from './unused-keys'

export type IssuanceStep = 'authorizing' | 'making_keys' | 'fetching' | 'storing'

export type IssuanceHooks = { askPin: AskPin; onStep?(step: IssuanceStep): void }

/** Takes the issuer's authorization response and ends with the card in the vault. After a failure it can be called again. */
export async function finishIssuance(
  wallet: Wallet,
  response: URLSearchParams,
  { askPin, onStep }: IssuanceHooks,
): Promise<CardView> {
  const { vault } = wallet
  const pending = (await pendingIssuances.list(vault)).find(({ state }) => state === response.get('state'))
  if (!pending) throw new WalletError('issuance_not_found', 'This wallet is not waiting for that answer.')
  const { issuer, look, isPid, configurationIds } = pending
  const entry = (await logEntries.get(vault, pending.id)) ?? newEntry(wallet, { type: 'issuance' })

  try {
    const code = pending.seed ? '' : codeIn(response, pending)
    onStep?.('authorizing')
    const connection = await connectToIssuer(wallet, issuer, pinAccess(wallet, askPin))
    if (connection.server.issuer !== pending.server)
      throw new WalletError('issuer_untrusted', 'Its authorization server has changed.')
    const { token, seed } = pending.seed
      ? await redeemSeed(connection, pending.seed)
      : await exchangeCode(connection, code, pending.codeVerifier)
    await vault.write(pendingIssuances.put({ ...pending, seed }))

    onStep?.('making_keys')
    const batches = await fetchBatches(connection, { token, configurationIds, onKeysMade: () => onStep?.('fetching') })

    onStep?.('storing')
    const holdings = batches.map(({ holding }) => holding)
    const card: Card = { id: randomToken(16), issuer, look, isPid, seed, holdings, addedAt: wallet.now().toISOString() }
    await vault.exclusive(async () => {
      // Another tab may have finished this, or the wallet been wiped.
      if (!(await pendingIssuances.get(vault, pending.id))) throw new WalletError('issuance_not_found')
      // A wallet is one person's, so a new PID takes the place of the one from the same issuer.
      const replaced = (await cards.list(vault)).filter((old) => isPid && old.isPid && old.issuer === issuer)
      await vault.write(
        ...replaced.map(({ id }) => cards.delete(id)),
        ...replaceBatches(
          replaced.flatMap((old) => old.holdings),
          batches,
        ),
        cards.put(card),
        pendingIssuances.delete(pending.id),
        ended({ ...entry, copies: countCopies(batches) }, 'completed'),
      )
    })
    await releaseUnusedKeys(wallet)
    return viewOf(card, wallet.now())
  } catch (cause) {
    const error = await logFailure(wallet, entry, cause)
    if (error.code === 'seed_refused') await vault.write(pendingIssuances.delete(pending.id))
    throw error
  }
}

function codeIn(response: URLSearchParams, pending: PendingIssuance): string {
  // RFC 9207: otherwise one issuer could collect a code that another gave.
  if (response.get('iss') !== pending.server) {
    throw new WalletError('issuer_untrusted', 'The answer is from another issuer than was asked.', { party: 'issuer' })
  }
  const code = response.get('code')
  if (code) return code
  const detail = [response.get('error'), response.get('error_description')].filter(Boolean).join(': ').slice(0, 400)
  throw new WalletError(
    response.get('error') === 'access_denied' ? 'identification_failed' : 'issuer_refused',
    detail,
    { party: 'issuer' },
  )
}
