import { utf8 } from '@/lib/formats/bytes'
import { isPidType } from '@/lib/protocol/openid4vci/pid'
import { cards } from '../cards/card'
import { listLog } from '../log/log'
import { isWeakPassphrase } from '../unlock/passphrase'
import type { Wallet } from '../wallet'
import { WalletError } from '../wallet-error'
import { MAX_FILE_BYTES, seal } from './envelope'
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

/** Leaves room for base64 and for an editor that saves the file as UTF-16. */
const MAX_LOG_BYTES = MAX_FILE_BYTES / 3

function inParts(transactions: object[]): object[][] {
  const parts: object[][] = [[]]
  let size = 0
  for (const transaction of transactions) {
    const bytes = utf8(JSON.stringify(transaction)).length + 1
    if (size > 0 && size + bytes > MAX_LOG_BYTES) {
      parts.push([])
      size = 0
    }
    parts.at(-1)?.push(transaction)
    size += bytes
  }
  return parts
}

/**
 * TS10's migration object as a compact JWE; several, each whole in itself, if one would be too large to import.
 * Every card here is bound to a key, so none goes into it.
 */
export async function exportWallet(wallet: Wallet, password: string): Promise<string[]> {
  if (isWeakPassphrase(password)) throw new WalletError('weak_passphrase')
  const [log, held, former] = await Promise.all([listLog(wallet), cards.list(wallet.vault), listFormerCards(wallet)])
  const listOfCredentials = [...held.flatMap(describeCard), ...former, ...(await listWipedCards(wallet))].map(
    toCredentialInfo,
  )
  const parts = inParts(log.map((entry) => ({ ...toTransaction(entry), tessera: entry })))
  const files: string[] = []
  for (const [index, transactionLog] of parts.entries()) {
    const part = parts.length > 1 ? { number: index + 1, of: parts.length } : undefined
    const tessera = { version: EXPORT_VERSION, part }
    files.push(await seal({ tessera, transactionLog, listOfCredentials, nonDeviceBoundCredentials: [] }, password))
  }
  return files
}
