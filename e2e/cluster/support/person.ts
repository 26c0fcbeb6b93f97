import { expect } from '@playwright/test'
import { loadCatalogue } from '@/lib/wallet/issuance/catalogue'
import { finishIssuance } from '@/lib/wallet/issuance/finish-issuance'
import { startIssuance } from '@/lib/wallet/issuance/start-issuance'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'
import { loadInstance } from '@/lib/wallet/provider/instance'
import { activateNodeWallet, enterPin, settingsFor } from '../../support/node-wallet'
import { Visitor } from '../../support/oidc/visitor'
import { enrolApp, newEmail, PASSWORD, portalClient } from '../../support/portal-client'

export async function mailedCode({ smtp }, email, timeout = 30_000) {
  const find = () => smtp.mails.find(({ to, subject }) => to === email && /\d{6}/.test(subject))
  await expect.poll(find, { timeout, intervals: [50] }).toBeDefined()
  return /\d{6}/.exec(find().subject)[0]
}

export async function openAccount(cluster, mailTimeout = undefined) {
  const [email, browser] = [newEmail(), portalClient(cluster.origins.provider)]
  const { ticket } = await browser.must('sign-up', { email, password: PASSWORD, consent: true })
  await browser.must('verify-email', { ticket, code: await mailedCode(cluster, email, mailTimeout) })
  return { email, browser, ...(await enrolApp(browser)) }
}

export async function activate({ origins }, account, overrides = {}) {
  const settings = {
    ...(await settingsFor(origins.app)),
    redirectUri: `${origins.wallet}/wallet/callback`,
    provider: `${origins.provider}/provider`,
    portal: `${origins.provider}/portal`,
    issuers: [`${origins.issuer}/issuer`],
    allowLoopbackHttp: false,
  }
  return activateNodeWallet(origins.app, { settings, ...overrides }, account)
}

/** Signs in at the OpenID provider as a new person, and returns what the issuer sends back to the wallet. */
export async function identify({ identity }, wallet) {
  const item = (await loadCatalogue(wallet)).find(({ isPid }) => isPid)
  const { authorizationUrl } = await startIssuance(wallet, item, enterPin)
  const browser = new Visitor()
  const [, action] = /<form[^>]* action="([^"]+)"/.exec((await browser.send(authorizationUrl)).text)
  const signIn = await browser.next(action.replaceAll('&amp;', '&'), { form: {} })
  return (await browser.next(await browser.signIn(signIn, identity.addAccount()))).searchParams
}

export const collectPid = (wallet, response) => finishIssuance(wallet, response, { askPin: enterPin })

export const addPid = async (cluster, wallet) => collectPid(wallet, await identify(cluster, wallet))

/** A request of the bank, on the wallet's consent screen. */
export async function ask({ bank }, wallet, body) {
  const created = await bank.call('POST', 'requests', body)
  expect(created).toMatchObject({ status: 201 })
  const request = await openRequest(wallet, created.body.request_url)
  return { id: created.body.id, agree: () => present(wallet, request, enterPin) }
}

/** The result as the bank reads it. */
export async function answer(cluster, wallet, body) {
  const { id, agree } = await ask(cluster, wallet, body)
  await agree()
  return cluster.bank.read(id)
}

export async function revoke({ browser }, wallet) {
  await browser.must('revoke-wallet', { id: (await loadInstance(wallet)).instanceId, reason: 'user_request' })
}

export const purge = ({ browser, email }) => browser.must('purge-account', { email })
