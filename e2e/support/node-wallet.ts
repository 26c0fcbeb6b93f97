import { toBase64 } from '@/lib/formats/bytes'
import { readCertificates } from '@/lib/formats/x509/pem'
import { registerInstance } from '@/lib/wallet/activation/register-instance'
import { loadCatalogue } from '@/lib/wallet/issuance/catalogue'
import { finishIssuance } from '@/lib/wallet/issuance/finish-issuance'
import { startIssuance } from '@/lib/wallet/issuance/start-issuance'
import { memoryVault } from '@/lib/wallet/testing/memory-vault'
import { environment } from '@/lib/wallet/wallet'
import { activationGrant } from './portal-client'

export const PIN = '482916'

export const enterPin = async () => PIN

async function listSignerOf(url) {
  const [certificate] = readCertificates(await (await fetch(`${url}/trust/list-signer.pem`)).text())
  return toBase64(certificate)
}

export const settingsFor = async (url) => ({
  redirectUri: `${url}/wallet/callback`,
  provider: `${url}/provider`,
  portal: `${url}/portal`,
  trust: `${url}/trust`,
  listSigners: [await listSignerOf(url)],
  issuers: [`${url}/issuer`],
  allowLoopbackHttp: true,
})

/** The product's own wallet, activated over HTTP, with its vault in memory. `overrides` may replace fetch or clock. */
export async function activateNodeWallet(url, overrides = {}, account = undefined) {
  const env = { ...environment(await settingsFor(url)), ...overrides }
  const grant = await activationGrant(new URL(env.settings.portal).origin, account)
  const { records } = await registerInstance(env, { pin: PIN, grant }, async () => ({
    request: { unlock_method: 'passphrase' },
  }))
  return { confirmHolder: async () => {}, ...env, vault: memoryVault(records) }
}

/** Fills in the issuer's form as a browser without script would, and returns where it is sent next. */
export async function submitCard(authorizationUrl, card = 'erika', pin = '123456') {
  const page = await (await fetch(authorizationUrl)).text()
  const action = /<form[^>]* action="([^"]+)"/.exec(page)[1].replaceAll('&amp;', '&')
  const answer = await fetch(action, { method: 'POST', body: new URLSearchParams({ card, pin }), redirect: 'manual' })
  return new URL(answer.headers.get('location'))
}

export async function addPid(wallet, card = 'erika') {
  const item = (await loadCatalogue(wallet)).find(({ isPid }) => isPid)
  const { authorizationUrl } = await startIssuance(wallet, item, enterPin)
  const callback = await submitCard(authorizationUrl, card)
  return finishIssuance(wallet, callback.searchParams, { askPin: enterPin })
}
