import { cards, copies } from '@/lib/wallet/cards/card'
import { activateNodeWallet, addPid } from '../../support/node-wallet'
import type { Format } from '../credo/pid'
import type { Credo } from '../credo/services'
import type { Result } from '../credo/verifier'
import { answerCredo } from './answer-credo'

export type Samples = { issued: string; presented: string; request: Result['request'] }

/** The holder of the specimen card that is hardest to spell. */
export const ZOE = { family_name: 'MÜLLER-ŁĘCKA', given_name: 'ZOË ŞIRÎN' }

/** A PID as Tessera's issuer gave it, and as its wallet sent it to Credo's verifier in answer to `query`. */
export async function takeSamples(url: string, credo: Credo, format: Format, query: object): Promise<Samples> {
  const wallet = await activateNodeWallet(url)
  await addPid(wallet, 'diacritics')
  const holdings = (await cards.list(wallet.vault)).flatMap((card) => card.holdings)
  const copy = await copies.get(wallet.vault, holdings.find((held) => held.format === format)?.copyIds[0] ?? '')

  const { request, response } = await answerCredo(wallet, credo, { query })
  const presented = typeof response?.vp_token === 'object' && response.vp_token.pid?.[0]
  if (!copy || !presented) throw new Error(`The wallet holds or sent no ${format}.`)
  return { issued: copy.credential, presented, request }
}

/** The same base64url text with one word in its bytes exchanged. */
export function altered(encoded: string, from: string, to: string): string {
  const bytes = Buffer.from(encoded, 'base64url')
  const at = bytes.indexOf(from)
  if (at < 0) throw new Error(`There is no ${from} to alter.`)
  bytes.write(to, at)
  return bytes.toString('base64url')
}
