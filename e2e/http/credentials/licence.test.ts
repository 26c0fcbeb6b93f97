import { expect, test } from 'vitest'
import { locationOf, send } from '@/e2e/support/foreign/http'
import { setUpIssuer } from '@/e2e/support/foreign/set-up-issuer'
import { activateNodeWallet, addPid, enterPin } from '@/e2e/support/node-wallet'
import { addRelyingParty, sdJwtQuery } from '@/e2e/support/relying-party'
import { addSource, DRIVER, DRIVING_LICENCE } from '@/e2e/support/source'
import { cards } from '@/lib/wallet/cards/card'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'
import { expectRefusal, expectSuccess } from '../issuer/refusals'
import { actFreshly, eventually, newAccount } from '../portal/accounts'
import { codeOf, PLAIN_PROOF, pidRecordId, recordOf } from './issuer'
import { checkedState, LIBRARY_QUERY, LICENCE_QUERY, prove, takeOffer } from './wallets'

const { server, newWallet } = setUpIssuer()
const [office, bank, erika, max] = await Promise.all([
  addSource(server),
  addRelyingParty(server),
  activateNodeWallet(server.url),
  activateNodeWallet(server.url),
])
const [pid] = await Promise.all([addPid(erika), addPid(max, 'no-address')])

const offerLicence = (body) => office.offer({ credential_configuration_id: DRIVING_LICENCE, ...body })

/** Another maker's wallet that has asked for the licence. */
async function asking(offer) {
  const wallet = await newWallet()
  const { body } = await wallet.push({ form: { scope: DRIVING_LICENCE, issuer_state: codeOf(offer) } })
  return Object.assign(wallet, { link: body.presentation_request })
}

async function answer(holder, link) {
  const { redirectUri } = await present(holder, await openRequest(holder, link), enterPin)
  return Object.fromEntries(new URL(redirectUri).searchParams)
}

async function withLicenceToken(body) {
  const wallet = await asking(await offerLicence(body))
  wallet.code = (await answer(erika, wallet.link)).code
  expectSuccess(await wallet.redeem())
  return wallet
}

test('a licence is issued against a PID, and is presented with other credentials in one response', async () => {
  await takeOffer(erika, await offerLicence())
  await takeOffer(erika, await office.offer())
  const [pidQuery] = sdJwtQuery(['family_name']).credentials
  expect((await prove(erika, bank, [pidQuery, LIBRARY_QUERY, LICENCE_QUERY])).credentials).toMatchObject({
    pid: [{ claims: { family_name: 'Mustermann' } }],
    card: [{ claims: { member_number: '4711' } }],
    licence: [{ claims: { 'org.iso.18013.5.1': { birth_date: DRIVER.birth_date } } }],
  })
})

test('the request for the PID can be fetched again until it is answered', async () => {
  const { link } = await asking(await offerLicence())
  const uri = new URL(link).searchParams.get('request_uri')
  expect([(await send('GET', uri)).status, (await send('GET', uri)).status]).toEqual([200, 200])
  expect(await answer(erika, link)).toHaveProperty('code')
  expect((await send('GET', uri)).status).toBe(404)
})

test('the PID may be an mdoc', async () => {
  const card = await cards.get(erika.vault, pid.id)
  const holdings = card.holdings.filter(({ format }) => format === 'mso_mdoc')
  await erika.vault.write(cards.put({ ...card, holdings }))
  expect((await takeOffer(erika, await offerLicence())).state).toBe('valid')
})

test("another person's PID is refused, and the offer stays open for its holder", async () => {
  const offer = await offerLicence()
  await expect(takeOffer(max, offer)).rejects.toMatchObject({ code: 'holder_mismatch' })
  expect((await takeOffer(erika, offer)).state).toBe('valid')
})

test('the same name with another date of birth is another person', async () => {
  const offer = await offerLicence({ claims: { ...DRIVER, birth_date: '1964-08-13' } })
  await expect(takeOffer(erika, offer)).rejects.toMatchObject({ code: 'holder_mismatch' })
})

test('names are compared without regard to case', async () => {
  const offer = await offerLicence({ claims: { ...DRIVER, family_name: 'MUSTERMANN' } })
  expect((await takeOffer(erika, offer)).state).toBe('valid')
})

test("posting the page's form does not skip the PID", async () => {
  const wallet = await asking(await offerLicence())
  expect((await wallet.identify('erika')).href).toBe(`${server.url}/issuer/authorize`)
  expect(locationOf(await send('POST', wallet.page('cancel'))).searchParams.get('error')).toBe('access_denied')
})

test('a licence needs a key attestation', async () => {
  const wallet = await withLicenceToken()
  await wallet.fetchNonce()
  const body = { credential_configuration_id: DRIVING_LICENCE }
  expectRefusal(
    await wallet.requestCredentials({ ...PLAIN_PROOF, body }),
    400,
    'invalid_proof',
    'attestation is required',
  )
  expect((await wallet.batch(DRIVING_LICENCE, 1)).credentials).toHaveLength(1)
})

test("a deferred licence's holder cannot be changed afterwards", async () => {
  const { id } = await offerLicence({ deferred: true })
  expect(await office.call('PUT', `offers/${id}/claims`, { claims: { ...DRIVER, given_name: 'Max' } })).toMatchObject({
    status: 409,
    code: 'holder_changed',
  })
})

test('a licence falls with the PID, a library card does not, and that PID gets no other licence', async () => {
  const wallet = await activateNodeWallet(server.url)
  await addPid(wallet)
  const offer = await offerLicence()
  const [licence, libraryCard] = [await takeOffer(wallet, offer), await takeOffer(wallet, await office.offer())]
  const next = await asking(await offerLicence())

  const revocation = { id: await pidRecordId(wallet), change: 'key_compromise', case_reference: 'T-1' }
  await actFreshly(server, await newAccount(server, { role: 'support' }), 'change-credential', revocation)
  await eventually(async () => expect((await recordOf(server, offer.id)).revocation_reason).toBe('pid_revoked'))

  expect([await checkedState(wallet, licence), await checkedState(wallet, libraryCard)]).toEqual(['revoked', 'valid'])
  expect(await answer(wallet, next.link)).toMatchObject({
    error: 'access_denied',
    error_description: 'The PID was refused: revoked.',
  })
})
