import { z } from 'zod'
import type { DcqlQuery } from '@/lib/protocol/dcql/query'
import {
  decodeTransactionData,
  invalidTransaction,
  isKnownTransactionType,
  knownTransactionSchema,
  MAX_TRANSACTIONS,
  objectionToTransaction,
} from '@/lib/protocol/openid4vp/transaction-data'
import type { Card, Holding } from '../cards/card'
import type { Share, Transaction } from './request-view'

const listSchema = z.array(z.string()).min(1).max(MAX_TRANSACTIONS).optional()

/** Refuses all that the wallet could not show in full. It looks at the request alone, never at the cards. */
export function readTransactions(transactionData: unknown, query: DcqlQuery): Transaction[] {
  const { data: list = [], error } = listSchema.safeParse(transactionData)
  if (error) throw invalidTransaction(`transaction_data must be a list of 1 to ${MAX_TRANSACTIONS} strings.`)
  return list.map((encoded) => {
    const entry = decodeTransactionData(encoded)
    if (!isKnownTransactionType(entry.type)) throw invalidTransaction('The transaction data is of an unknown type.')
    const objection = objectionToTransaction(entry, query)
    if (objection) throw invalidTransaction(objection)
    return { encoded, content: knownTransactionSchema.parse(entry) }
  })
}

export const maySignTransactions = ({ isPid }: Card, holding: Holding): boolean =>
  !isPid && (holding.format === 'dc+sd-jwt' || holding.maySignTransactions === true)

/** One credential alone signs each transaction: the first valid one that may, or else the first that may. */
export function signerOf(transaction: number, shares: Share[]): Share | undefined {
  const able = shares.filter(({ canSign }) => canSign.includes(transaction))
  return able.find(({ state }) => state === 'valid') ?? able[0]
}
