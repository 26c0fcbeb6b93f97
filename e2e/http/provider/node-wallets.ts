import { cards } from '@/lib/wallet/cards/card'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'
import { loadInstance } from '@/lib/wallet/provider/instance'
import { activateNodeWallet, addPid, enterPin } from '../../support/node-wallet'
import { sdJwtQuery } from '../../support/relying-party'
import { actFreshly } from '../portal/accounts'

export async function walletWithPid(server, account) {
  const wallet = await activateNodeWallet(server.url, {}, account)
  await addPid(wallet)
  return wallet
}

export async function revokeAsLost(server, account, wallet) {
  const { instanceId: id } = await loadInstance(wallet)
  return actFreshly(server, account, 'revoke-wallet', { id, reason: 'lost' })
}

export const collectionsIn = ({ vault }) =>
  [...new Set([...vault.records.keys()].map((key) => key.split('/')[0]))].sort()

export const cardsIn = ({ vault }) => cards.list(vault)

/** The same wallet, but `answer` takes its requests to the addresses that end so. */
export const answering = (wallet, ending, answer) => ({
  ...wallet,
  fetch: (url, init) => (url.endsWith(ending) ? answer(url, init) : fetch(url, init)),
})

export const neverSent = () => Promise.reject(new TypeError('fetch failed'))

export const answerLost = (url, init) => fetch(url, init).then(neverSent)

export async function prove(wallet, party, askPin = enterPin) {
  const { id, request_url } = await party.ask(sdJwtQuery(['family_name']))
  await present(wallet, await openRequest(wallet, request_url), askPin)
  return party.read(id)
}
