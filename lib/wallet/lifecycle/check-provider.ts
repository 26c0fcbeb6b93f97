import { z } from 'zod'
import { fromBase64 } from '@/lib/formats/bytes'
import { checkIn } from '@/lib/protocol/wallet-backend/calls'
import { REVOCATION_REASONS } from '@/lib/protocol/wallet-backend/revocation-reason'
import { ended, logEntries, newEntry } from '../log/log'
import { loadPinState, pinWasWrong } from '../pin/pin-state'
import { callAsDevice } from '../provider/call-provider'
import { type Instance, instances } from '../provider/instance'
import type { Wallet } from '../wallet'
import { asWalletError, type WalletError, type WalletErrorCode } from '../wallet-error'
import { statusReaderFor } from './read-status'
import { type Revocation, revocations } from './standing'

const BLOCKS = ['device_refused', 'unknown_instance', 'wallet_revoked'] as const satisfies WalletErrorCode[]

/** The provider refuses this wallet, but has signed nothing that would justify a wipe. */
export type Block = (typeof BLOCKS)[number]

const refusalSchema = z.object({ reason: z.enum(REVOCATION_REASONS) })

/**
 * Asks the provider how this wallet stands, and wipes it if the signed status list says revoked. No other answer does
 * that, and no lack of one. It never fails for the network's sake.
 */
export async function checkProvider(wallet: Wallet): Promise<Block | undefined> {
  const instance = await instances.get(wallet.vault, 'instance')
  if (!instance) return undefined

  // In this order, so that the list is no older than the refusal.
  const refusal = await callAsDevice(wallet, checkIn, {}).then(
    ({ tries_left }) => noteTriesLeft(wallet, tries_left),
    asWalletError,
  )
  const read = statusReaderFor(wallet, async () => [fromBase64(instance.providerAnchor)])
  if ((await read(instance.status).catch(() => undefined)) !== 'revoked')
    return BLOCKS.find((code) => code === refusal?.code)

  // Revoked between the two questions: only now can the provider say why.
  const explained = refusal ?? (await callAsDevice(wallet, checkIn, {}).then(() => undefined, asWalletError))
  await wipe(wallet, instance, reasonIn(explained))
  return undefined
}

/** Answers can get lost, and the signer's count is the one that holds. */
async function noteTriesLeft(wallet: Wallet, triesLeft: number | undefined): Promise<undefined> {
  if (triesLeft !== undefined && triesLeft < (await loadPinState(wallet)).triesLeft)
    await wallet.vault.write(pinWasWrong(triesLeft))
}

function reasonIn(refusal: WalletError | undefined): Revocation['reason'] {
  if (refusal?.code === 'unknown_instance') return 'purged'
  return refusalSchema.safeParse(refusal?.cause).data?.reason ?? 'unknown'
}

function wipe(wallet: Wallet, { instanceId }: Instance, reason: Revocation['reason']): Promise<void> {
  const { vault } = wallet
  return vault.exclusive(async () => {
    if ((await instances.get(vault, 'instance'))?.instanceId !== instanceId) return
    // Loaded only now, and no failure of it may hold up the wipe.
    const gone = await import('../pseudonyms/log-all-gone').then(({ logAllGone }) => logAllGone(wallet)).catch(() => [])
    const wiped = await import('../migration/former-cards')
      .then(({ noteWipedCards }) => noteWipedCards(wallet))
      .catch(() => [])
    await vault.keepOnly(
      [logEntries.name],
      revocations.put({ id: 'revocation', learntAt: wallet.now().toISOString(), reason }),
      ...gone,
      ...wiped,
      ended(newEntry(wallet, { type: 'revocation' }), 'completed'),
    )
  })
}
