import { expect } from 'vitest'
import { activateNodeWallet, addPid } from '@/e2e/support/node-wallet'
import { toBase64 } from '@/lib/formats/bytes'
import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import { signCertifiedJwt } from '@/lib/formats/jose/sign-jwt'
import { createTestCa } from '@/lib/formats/testing/test-pki'
import { cards } from '@/lib/wallet/cards/card'
import { listCards } from '@/lib/wallet/cards/list-cards'
import { listLog } from '@/lib/wallet/log/log'

/** Intercepted wallets pin it beside the registry's own. */
const listSigner = await (await createTestCa()).issueSigner()

export async function walletWithPid(server, overrides) {
  const wallet = await activateNodeWallet(server.url, overrides)
  await addPid(wallet)
  return wallet
}

/**
 * The same wallet on a network where `routes` answer for the addresses that end in their names. A route gets the
 * call and a function that passes it on, to the test's own server and nowhere else. `calls` lists every call.
 */
export function intercepted(wallet, routes = {}) {
  const calls = []
  async function fetch(url, init) {
    const call = { url, ...init }
    calls.push(call)
    async function pass() {
      if (new URL(url).origin !== new URL(wallet.settings.provider).origin) throw new Error(`Nothing serves ${url}.`)
      return wallet.fetch(url, init)
    }
    const route = Object.keys(routes).find((name) => url.endsWith(name))
    return route ? routes[route](call, pass) : pass()
  }
  const settings = { ...wallet.settings, listSigners: [...wallet.settings.listSigners, toBase64(listSigner.chain[0])] }
  return { ...wallet, settings, fetch, calls, callsTo: (name) => calls.filter(({ url }) => url.endsWith(name)) }
}

export const ISSUER_METADATA = '/openid-credential-issuer/issuer'

export const editJson = (edit) => async (_, pass) => {
  const response = await pass()
  const body = await response.json()
  await edit(body)
  return Response.json(body, { status: response.status })
}

/** The registry's list with one more anchor, signed anew. */
export const alsoTrusting = (ca) => async (_, pass) => {
  const { payload } = decodeJwt('list', await (await pass()).text())
  const ServiceInformation = { ServiceDigitalIdentity: { X509Certificates: [{ val: toBase64(ca.anchor) }] } }
  payload.LoTE.TrustedEntitiesList.push({ TrustedEntityServices: [{ ServiceInformation }] })
  return new Response(await signCertifiedJwt('trustlist+jwt', payload, listSigner))
}

export const unreachable = () => Promise.reject(new TypeError('fetch failed'))

export const refusing = (error, headers) => () => Response.json({ error }, { status: 400, headers })

export function firstTime(route) {
  let count = 0
  return (call, pass) => (count++ === 0 ? route(call, pass) : pass())
}

export const refusal = (code, message = '') => ({ code, message: expect.stringContaining(message) })

export const copiesLeft = async (wallet) => (await listCards(wallet))[0].formats.map(({ copiesLeft }) => copiesLeft)

export const lastEntry = async (wallet) => (await listLog(wallet))[0]

export const storedCard = async (wallet) => (await cards.list(wallet.vault))[0]

export async function editCard(wallet, edit) {
  const card = await storedCard(wallet)
  edit(card)
  await wallet.vault.write(cards.put(card))
}
