import type { z } from 'zod'
import { holderAnswerSchema } from '@/lib/protocol/openid4vci/credential-request'
import { serviceFailed } from '../http'
import { connectToIssuer, type IssuerConnection, issuerRefused } from '../issuance/issuer-connection'
import { learnFromRefusal } from '../issuance/learn-from-refusal'
import { postWithToken } from '../issuance/post-with-token'
import { type Access, redeemSeed } from '../issuance/request-token'
import type { AskPin } from '../pin/pin-prompt'
import { pinAccess } from '../provider/pin-access'
import type { Wallet } from '../wallet'
import { asWalletError, WalletError } from '../wallet-error'
import { type Card, cards, updateCard } from './card'

export async function requireCard({ vault }: Wallet, id: string): Promise<Card> {
  const card = await cards.get(vault, id)
  if (!card) throw new WalletError('card_changed', 'The card is no longer in this wallet.')
  return card
}

/** Shows the issuer that this wallet holds the card, by its seed credential. */
export async function signInAsHolder(
  wallet: Wallet,
  card: Card,
  askPin: AskPin,
): Promise<{ connection: IssuerConnection } & Access> {
  if (!card.seed) throw new WalletError('seed_refused', 'The card has no seed credential.')
  const connection = await connectToIssuer(wallet, card.issuer, pinAccess(wallet, askPin), { server: card.server })
  try {
    const { token, seed } = await redeemSeed(connection, card.seed)
    if (seed !== card.seed) await updateCard(wallet.vault, card.id, (current) => [cards.put({ ...current, seed })])
    return { connection, token, seed }
  } catch (error) {
    await learnFromRefusal(wallet, card.id, asWalletError(error))
    throw error
  }
}

export async function askIssuer(
  wallet: Wallet,
  card: Card,
  request: 'suspend' | 'resume' | 'revoke',
  askPin: AskPin,
): Promise<z.infer<typeof holderAnswerSchema>> {
  const { connection, token } = await signInAsHolder(wallet, card, askPin)
  const url = connection.metadata.holder_request_endpoint
  if (!url) throw serviceFailed('issuer', 'It takes no requests from holders.')
  const answer = await postWithToken(connection, url, token, { body: JSON.stringify({ request }) })
  if (!answer.ok) throw issuerRefused(answer)
  return answer.json(holderAnswerSchema)
}
