import { toBase64Url, utf8 } from '@/lib/formats/bytes'
import { digestNamed } from '@/lib/formats/digest'
import type { TrustedCredential } from '@/lib/formats/trusted-credential'
import { isPidType } from '../openid4vci/pid'
import { decodeTransactionData, invalidTransaction, type TransactionData } from '../openid4vp/transaction-data'

type Presented = TrustedCredential & { id: string }
type Asked = { encoded: string; entry: TransactionData }

/** The entries that one presentation signs. */
function signedBy({ id, credential, transactions }: Presented, asked: Asked[]): Asked[] {
  if (!transactions) return []
  if (isPidType(credential.type)) throw invalidTransaction(`The answer to "${id}" signs transaction data with a PID.`)
  const { hashes, algorithm = 'sha-256' } = transactions
  const allowed = asked.filter(
    ({ entry }) =>
      entry.credential_ids.includes(id) && (entry.transaction_data_hashes_alg ?? ['sha-256']).includes(algorithm),
  )
  return hashes.flatMap((hash) => {
    const signed = allowed.filter(({ encoded }) => toBase64Url(digestNamed(algorithm)(utf8(encoded))) === hash)
    if (signed.length > 0) return signed
    throw invalidTransaction(`The answer to "${id}" signs transaction data that it was not asked to sign.`)
  })
}

/** Each entry must be signed by a credential that it names, and nothing else may be. */
export function checkTransactions(presentations: Presented[], transactionData: string[]): void {
  const asked = transactionData.map((encoded) => ({ encoded, entry: decodeTransactionData(encoded) }))
  const signed = presentations.flatMap((presentation) => signedBy(presentation, asked))
  const missing = asked.findIndex((transaction) => !signed.includes(transaction))
  if (missing >= 0) throw invalidTransaction(`No credential that transaction_data[${missing}] names has signed it.`)
}
