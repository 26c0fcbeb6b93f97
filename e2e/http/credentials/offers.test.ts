import { expect, test } from 'vitest'
import { send } from '@/e2e/support/foreign/http'
import { DAY, midnight } from '@/e2e/support/foreign/jwt'
import { readSdJwt } from '@/e2e/support/foreign/read-credentials'
import { setUpIssuer } from '@/e2e/support/foreign/set-up-issuer'
import { PRE_AUTHORIZED } from '@/e2e/support/foreign-wallet'
import { addSource, LIBRARY_CARD, MEMBER, newSubject } from '@/e2e/support/source'
import { atOnce, expectRefusal, expectSuccess } from '../issuer/refusals'
import { ANONYMOUS, codeOf, hold, offerIn, PLAIN_PROOF, recordOf, refusalOf } from './issuer'

const { server, issuer, newWallet } = setUpIssuer()
const library = await addSource(server)

const CLOSED = 'is unknown, has expired or has been used'
const asking = (issuer_state, scope = LIBRARY_CARD) => ({ form: { scope, issuer_state } })
const redeem = async (offer, txCode) => (await newWallet()).redeemOffer(codeOf(offer), txCode)
const offerRows = ({ id }) => server.sql('SELECT * FROM issuer_offer WHERE record_id = $1', [id])

test('an offer tells of its transaction code without holding it', async () => {
  const offer = await library.offer({ tx_code: true })
  expect(offerIn(offer)).toEqual({
    credential_issuer: issuer,
    credential_configuration_ids: [LIBRARY_CARD],
    grants: {
      [PRE_AUTHORIZED]: { 'pre-authorized_code': codeOf(offer), tx_code: { input_mode: 'numeric', length: 6 } },
    },
  })
  expectSuccess(await redeem(offer, offer.tx_code))
})

test('an offer by reference can be read until it is used', async () => {
  const uri = new URL((await library.offer({ by_reference: true })).offer_url).searchParams.get('credential_offer_uri')
  const { body } = await send('GET', uri)
  expect((await send('GET', uri)).body).toEqual(body)
  expectSuccess(await (await newWallet()).redeemOffer(body.grants[PRE_AUTHORIZED]['pre-authorized_code']))
  expectRefusal(await send('GET', uri), 404, 'not_found', CLOSED)
})

test('an anonymous wallet with a plain proof gets a library card that lasts, and no seed credential', async () => {
  const wallet = await newWallet()
  expectSuccess(await wallet.redeemOffer(codeOf(await library.offer()), undefined, ANONYMOUS))
  await wallet.fetchNonce()
  const { body } = await wallet.requestCredentials({
    ...PLAIN_PROOF,
    body: { credential_configuration_id: LIBRARY_CARD },
  })
  const { attributes, key, times } = await readSdJwt(body.credentials[0].credential)
  expect([attributes, key, wallet.refreshToken]).toEqual([MEMBER, wallet.keys.holder.jwk, undefined])
  expect(times.until).toBeGreaterThan(midnight() + 300 * DAY)
})

test("an offer's token gets no PID", async () => {
  const wallet = await hold(await newWallet(), await library.offer())
  await wallet.fetchNonce()
  expectRefusal(await wallet.requestCredentials(), 403, 'insufficient_scope', 'pid_sd_jwt')
})

test('an offer can be taken up with the authorization code', async () => {
  const wallet = await newWallet()
  expectSuccess(await wallet.push(asking(codeOf(await library.offer({ grant: 'authorization_code' })))), 201)
  await wallet.identify()
  expectSuccess(await wallet.redeem())
  expect((await readSdJwt((await wallet.batch(LIBRARY_CARD, 1)).credentials[0])).attributes).toEqual(MEMBER)
})

test('an attestation needs its offer, and comes alone', async () => {
  const [wallet, offer] = [await newWallet(), await library.offer({ grant: 'authorization_code' })]
  expectRefusal(await wallet.push(asking(undefined)), 400, 'invalid_scope', 'only with the issuer_state')
  expectRefusal(await wallet.push(asking(codeOf(offer), `${LIBRARY_CARD} pid_mdoc`)), 400, 'invalid_scope', 'alone')
})

test('an issuer state is no pre-authorized code', async () => {
  expectRefusal(await redeem(await library.offer({ grant: 'authorization_code' })), 400, 'invalid_grant', CLOSED)
})

test('a pre-authorized code is no issuer state', async () => {
  const code = codeOf(await library.offer({ tx_code: '1234' }))
  expectRefusal(await (await newWallet()).push(asking(code)), 400, 'invalid_request', 'issuer_state')
})

test('a transaction code must come exactly when the offer has one', async () => {
  expectRefusal(await redeem(await library.offer({ tx_code: '1234' })), 400, 'invalid_request', 'needs a tx_code')
  expectRefusal(await redeem(await library.offer(), '1234'), 400, 'invalid_request', 'has no tx_code')
})

test('of ten wrong transaction codes at once three are tried, and then the right one fails', async () => {
  const offer = await library.offer({ tx_code: '1234' })
  const answers = await Promise.all(Array.from({ length: 10 }, (_, guess) => redeem(offer, `000${guess}`)))
  expect(answers.flatMap(({ body }) => body.tries_left ?? []).sort()).toEqual([0, 1, 2])
  expectRefusal(await redeem(offer, '1234'), 400, 'invalid_grant', CLOSED)
})

test('the third try may be the right one', async () => {
  const offer = await library.offer({ tx_code: '1234' })
  await redeem(offer, '0000')
  expect(refusalOf(await redeem(offer, '0001'))).toMatchObject({ error: 'invalid_grant', tries_left: 1 })
  expectSuccess(await redeem(offer, '1234'))
})

test('of five wallets with the same code one gets a token', async () => {
  const offer = await library.offer()
  expect(await atOnce(5, () => redeem(offer))).toEqual(['200', ...Array(4).fill('400 invalid_grant')])
})

test('an expired offer is refused', async () => {
  const offer = await library.offer()
  await server.sql("UPDATE issuer_offer SET expires_at = now() - interval '1 second' WHERE record_id = $1", [offer.id])
  expectRefusal(await redeem(offer), 400, 'invalid_grant', CLOSED)
})

test('a revocation ends an offer that is still open', async () => {
  const offer = await library.offer()
  await library.event({ subject: offer.subject, event: 'revoked' })
  expectRefusal(await redeem(offer), 400, 'invalid_grant', CLOSED)
  expect(await offerRows(offer)).toEqual([])
})

test('claims are never stored readably, leave the offer when it is used, and go with a revocation', async () => {
  const name = newSubject()
  const offer = await library.offer({ claims: { ...MEMBER, member_name: name }, tx_code: 'secret-code' })
  const stored = JSON.stringify([await offerRows(offer), await recordOf(server, offer.id)])
  expect([name, offer.subject, codeOf(offer), 'secret-code'].filter((text) => stored.includes(text))).toEqual([])

  await redeem(offer, 'secret-code')
  expect([await offerRows(offer), (await recordOf(server, offer.id)).sealed_claims.includes(name)]).toEqual([[], false])
  await library.event({ subject: offer.subject, event: 'revoked' })
  expect((await recordOf(server, offer.id)).sealed_claims).toBeNull()
})
