import { enterPin } from '@/e2e/support/node-wallet'
import { listCards } from '@/lib/wallet/cards/list-cards'
import { finishIssuance } from '@/lib/wallet/issuance/finish-issuance'
import { openOffer } from '@/lib/wallet/issuance/open-offer'
import { authorizationResponseIn, startIssuance } from '@/lib/wallet/issuance/start-issuance'
import { checkCards } from '@/lib/wallet/lifecycle/check-cards'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'

// For the product's own wallet.

export const LIBRARY_QUERY = {
  id: 'card',
  format: 'dc+sd-jwt',
  meta: { vct_values: ['urn:tessera:library-card:1'] },
  claims: [{ path: ['member_number'] }],
}

export const LICENCE_QUERY = {
  id: 'licence',
  format: 'mso_mdoc',
  meta: { doctype_value: 'org.iso.18013.5.1.mDL' },
  claims: [{ path: ['org.iso.18013.5.1', 'birth_date'] }],
}

export async function showPid(wallet, link) {
  const { redirectUri } = await present(wallet, await openRequest(wallet, link), enterPin)
  return authorizationResponseIn(wallet, redirectUri)
}

export async function addItem(wallet, item, hooks = {}) {
  const step = await startIssuance(wallet, item, enterPin)
  const response = step.next === 'present' ? await showPid(wallet, step.link) : step.response
  return finishIssuance(wallet, response, { askPin: enterPin, ...hooks })
}

export const takeOffer = async (wallet, { offer_url }, hooks) =>
  addItem(wallet, await openOffer(wallet, offer_url), hooks)

export const viewOf = async (wallet, { id }) => (await listCards(wallet)).find((card) => card.id === id)

export async function checkedState(wallet, card) {
  await checkCards(wallet, { force: true })
  return (await viewOf(wallet, card)).state
}

/** The verifier's result, with the states of which the wallet warned. */
export async function prove(wallet, party, credentials, more) {
  const { id, request_url } = await party.ask({ credentials }, more)
  const request = await openRequest(wallet, request_url)
  await present(wallet, request, enterPin).catch((error) => {
    if (error.party !== 'verifier') throw error
  })
  return { ...(await party.read(id)), shown: request.shares.map(({ state }) => state) }
}
