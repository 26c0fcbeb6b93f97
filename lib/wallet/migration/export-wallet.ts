import { isPidType } from '@/lib/protocol/openid4vci/pid'
import { cards } from '../cards/card'
import { listLog } from '../log/log'
import { isWeakPassphrase } from '../unlock/passphrase'
import type { Wallet } from '../wallet'
import { WalletError } from '../wallet-error'
import { seal } from './envelope'
import { describeCard, type FormerCard, listFormerCards, listWipedCards } from './former-cards'
import { identifierOf, oneName, toTransaction } from './to-transaction'

/** Of the members named `tessera`, which hold what TS10 has no place for. */
export const EXPORT_VERSION = 1

const toCredentialInfo = (card: FormerCard) => ({
  credentialIdentifier: card.type,
  format: card.format,
  issuerIdentifier: identifierOf(card.issuer),
  issuerType: isPidType(card.type) ? 'PIDProvider' : 'NonQEAAProvider',
  issuerName: oneName(card.issuerName),
  supplyPointURL: card.issuer,
  tessera: card,
})

/** TS10's migration object as a compact JWE. Every card here is bound to a key, so none goes into it. */
export async function exportWallet(wallet: Wallet, password: string): Promise<string> {
  if (isWeakPassphrase(password)) throw new WalletError('weak_passphrase')
  const [log, held, former] = await Promise.all([listLog(wallet), cards.list(wallet.vault), listFormerCards(wallet)])
  const content = {
    tessera: { version: EXPORT_VERSION },
    transactionLog: log.map((entry) => ({ ...toTransaction(entry), tessera: entry })),
    listOfCredentials: [...held.flatMap(describeCard), ...former, ...(await listWipedCards(wallet))].map(
      toCredentialInfo,
    ),
    nonDeviceBoundCredentials: [],
  }
  return seal(content, password)
}
