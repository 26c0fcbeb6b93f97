import { decodeProtectedHeader } from 'jose'
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest'
import {
  NATIONAL_PID,
  PRE_AUTHORIZED,
  startAuthorizationServer,
  startForeignIssuer,
} from '@/e2e/support/foreign/issuer'
import { activateNodeWallet, addPid, enterPin } from '@/e2e/support/node-wallet'
import { addRelyingParty, sdJwtQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { daysFromNow, trustNewCa } from '@/e2e/support/test-issuer'
import { toBase64 } from '@/lib/formats/bytes'
import { createTestCa, createTestSigner } from '@/lib/formats/testing/test-pki'
import { cards } from '@/lib/wallet/cards/card'
import { listCards } from '@/lib/wallet/cards/list-cards'
import { finishIssuance } from '@/lib/wallet/issuance/finish-issuance'
import { openOffer } from '@/lib/wallet/issuance/open-offer'
import { refillCard, topUpCards } from '@/lib/wallet/issuance/refill'
import { startIssuance } from '@/lib/wallet/issuance/start-issuance'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'
import { fetchTrustAnchors } from '@/lib/wallet/trust-anchors'
import { copiesLeft, refusal } from './harness'
import { answer, askAsClub } from './test-verifier'

const server = sharedServer()
const [wallet, ca, bank] = await Promise.all([
  activateNodeWallet(server.url),
  trustNewCa(server, 'issuers'),
  addRelyingParty(server),
])
const stranger = await (await createTestCa('Stranger CA')).issueSigner({ name: 'Stranger' })
const BATCHES = { batch_credential_issuance: { batch_size: 3 } }
const BY_CODE = { authorization_code: { issuer_state: 'offer-1' } }

beforeEach(async () => {
  const anchors = async () => (await fetchTrustAnchors(wallet, 'issuers')).map(toBase64)
  await expect.poll(anchors, { timeout: 15_000 }).toContain(toBase64(ca.anchor))
  await wallet.vault.write(...(await cards.list(wallet.vault)).map(({ id }) => cards.delete(id)))
})

async function started(starting) {
  const running = await starting
  onTestFinished(running.close)
  return running
}
const issuerWith = (options) => started(startForeignIssuer(ca, options))
const serverWith = (options) => started(startAuthorizationServer(options))

async function add(link) {
  const step = await startIssuance(wallet, await openOffer(wallet, link), enterPin)
  const visit = async () => (await fetch(step.authorizationUrl, { redirect: 'manual' })).headers.get('location')
  return finishIssuance(wallet, step.response ?? new URL(await visit()).searchParams, { askPin: enterPin })
}

const proofsSentTo = (issuer) => JSON.parse(issuer.callsTo('/credential')[0].body).proofs
const shownTo = ({ headers }) => ['oauth-client-attestation', 'dpop'].filter((name) => name in headers)

describe('an issuer with no PAR, DPoP, nonce endpoint or attestations', () => {
  test.each([
    ['a pre-authorized code', undefined],
    ['an authorization code', BY_CODE],
  ])('gives a card by %s, and is shown nothing that it did not ask for', async (_, grants) => {
    const issuer = await issuerWith()
    expect(await add(issuer.offer(grants))).toMatchObject({ isPid: true, formats: [{ type: NATIONAL_PID }] })
    expect(issuer.calls.flatMap(shownTo)).toEqual([])
    expect(issuer.callsTo('/token')[0].form).not.toHaveProperty('resource')
    expect(decodeProtectedHeader(proofsSentTo(issuer).jwt[0])).not.toHaveProperty('key_attestation')
  })

  test('needs no authorization endpoint for a pre-authorized code, and gets the nonce of its token back', async () => {
    const issuer = await issuerWith({ serverMetadata: { authorization_endpoint: undefined }, tokenNonce: 'n-1' })
    expect((await add(issuer.offer())).state).toBe('valid')
    await expect(add(issuer.offer(BY_CODE))).rejects.toMatchObject(refusal('offer_not_supported', 'endpoint'))
  })

  test('may answer PAR with 200', async () => {
    const issuer = await issuerWith({ par: true })
    await add(issuer.offer(BY_CODE))
    expect(issuer.callsTo('/par')[0].form).toMatchObject({ issuer_state: 'offer-1', scope: 'pid' })
    expect(Object.keys(issuer.callsTo('/authorize')[0].form)).toEqual(['client_id', 'request_uri'])
  })

  test.each([
    ['announces DPoP', { serverMetadata: { dpop_signing_alg_values_supported: ['ES256'] } }, [['dpop']]],
    ['announces DPoP with other keys', { serverMetadata: { dpop_signing_alg_values_supported: ['EdDSA'] } }, [[]]],
    [
      'announces attestations',
      { serverMetadata: { token_endpoint_auth_methods_supported: ['attest_jwt_client_auth'] } },
      [['oauth-client-attestation']],
    ],
    [
      'demands both unannounced',
      { demands: ['attestation', 'dpop'] },
      [[], ['oauth-client-attestation'], ['oauth-client-attestation', 'dpop']],
    ],
  ])('is served as it wishes if it %s', async (_, options, shown) => {
    const issuer = await issuerWith(options)
    await add(issuer.offer())
    expect(issuer.callsTo('/token').map(shownTo)).toEqual(shown)
  })

  test.each([
    ['PKCE', { serverMetadata: { code_challenge_methods_supported: ['plain'] } }, 'offer_not_supported', 'S256'],
    ['a known kind of token', { token: { token_type: 'mac' } }, 'service_failed', 'token_type'],
    ['a trusted certificate', { signer: stranger }, 'issuer_untrusted', 'trusted authority'],
    ['the type that it offered', { issuedType: 'urn:eudi:pid:fr:1' }, 'credential_invalid', 'another type'],
  ])('is refused without %s', async (_, options, code, message) => {
    await expect(add((await issuerWith(options)).offer(BY_CODE))).rejects.toMatchObject(refusal(code, message))
    expect(await listCards(wallet)).toEqual([])
  })
})

test('a national PID answers a Presentation Definition only if that names its type', async () => {
  await add((await issuerWith()).offer())
  const [pid] = sdJwtQuery(['family_name']).credentials
  const askFor = (...vct_values) =>
    bank.ask({ credentials: [{ ...pid, meta: { vct_values } }] }, { profile: 'presentation_exchange' })

  const base = await askFor('urn:eudi:pid:1')
  await expect(openRequest(wallet, base.request_url)).rejects.toMatchObject({ code: 'no_matching_card' })
  const both = await askFor('urn:eudi:pid:1', NATIONAL_PID)
  await present(wallet, await openRequest(wallet, both.request_url), enterPin)
  expect((await bank.read(both.id)).credentials.pid).toMatchObject([{ type: NATIONAL_PID }])
})

describe('the keys of a batch', () => {
  const high = { key_attestations_required: { key_storage: ['iso_18045_high'] } }
  test.each([
    ['one proof each where no attestation is wanted', { jwt: {} }, 'jwt', 3],
    ['one attested proof where it is', { jwt: { key_attestations_required: {} } }, 'jwt', 1],
    ['the attestation alone where that will do', { jwt: {}, attestation: {} }, 'attestation', 1],
    ['one proof each where the attestation would fall short', { jwt: {}, attestation: high }, 'jwt', 3],
  ])('come with %s', async (_, proof_types_supported, type, count) => {
    const issuer = await issuerWith({ metadata: BATCHES, configuration: { proof_types_supported } })
    expect(await add(issuer.offer())).toMatchObject({ isLinkable: false, formats: [{ copiesLeft: 3 }] })
    expect(proofsSentTo(issuer)[type]).toHaveLength(count)
  })
})

describe('a separate authorization server', () => {
  test.each([
    ['with PAR', { par: true }, '/par'],
    ['without PAR', {}, '/authorize'],
    ['that is an OpenID Provider', { wellKnown: 'openid-configuration' }, '/authorize'],
  ])('%s is told which issuer the token is for', async (_, options, path) => {
    const separate = await serverWith(options)
    const issuer = await issuerWith({ servers: [separate], configuration: { scope: undefined } })
    await add(issuer.offer(BY_CODE))
    const { resource, authorization_details } = separate.callsTo(path)[0].form
    expect([resource, JSON.parse(authorization_details)[0].locations]).toEqual([issuer.origin, [issuer.origin]])
  })

  test('is chosen by the grant that it offers', async () => {
    const servers = [
      await serverWith(),
      await serverWith({ serverMetadata: { grant_types_supported: [PRE_AUTHORIZED] } }),
    ]
    const issuer = await issuerWith({ servers })
    await add(issuer.offer({ [PRE_AUTHORIZED]: { 'pre-authorized_code': servers[1].preAuthorize() } }))
    expect(servers.map((one) => one.callsTo('/token').length)).toEqual([0, 1])
  })

  test('that the offer names is used, and it alone ever sees the refresh token', async () => {
    const [first, named] = [await serverWith(), await serverWith()]
    const issuer = await issuerWith({ servers: [first, named] })
    const { id } = await add(issuer.offer({ authorization_code: { authorization_server: named.origin } }))
    await refillCard(wallet, id, enterPin)
    expect(named.callsTo('/token').map(({ form }) => form.grant_type)).toEqual(['authorization_code', 'refresh_token'])

    issuer.options.servers = [first]
    await expect(refillCard(wallet, id, enterPin)).rejects.toMatchObject(refusal('issuer_untrusted', 'lists'))
    expect(first.calls).toEqual([])
  })

  test('that only the offer names is never called', async () => {
    const [other, issuer] = [await serverWith(), await issuerWith()]
    const adding = add(issuer.offer({ authorization_code: { authorization_server: other.origin } }))
    await expect(adding).rejects.toMatchObject(refusal('issuer_untrusted', 'lists'))
    expect(other.calls).toEqual([])
  })
})

describe('signed metadata', () => {
  test('is asked for, vouches for the issuer, and counts instead of the unsigned', async () => {
    const issuer = await issuerWith({ signed: { claims: { display: [{ name: 'As signed' }], ...BATCHES } } })
    expect((await openOffer(wallet, issuer.offer())).unverifiedHost).toBeUndefined()
    expect(await add(issuer.offer())).toMatchObject({ issuerName: { '': 'As signed' }, formats: [{ copiesLeft: 3 }] })
  })

  test.each([
    ['is answered with JSON', {}],
    ['is answered with 406', { refusesJwt: true }],
    ['has a certificate without any address', { signed: { by: () => ca.issueSigner() } }],
  ])('that %s leaves the issuer unverified', async (_, options) => {
    const issuer = await issuerWith(options)
    expect((await openOffer(wallet, issuer.offer())).unverifiedHost).toBe(new URL(issuer.origin).host)
  })

  const forged = async ({ chain }) => ({ ...(await createTestSigner()), chain })
  test.each([
    ['a bad signature', { by: forged }, 'signature', 'wrong_signature'],
    ['an unknown authority', { by: () => stranger }, 'trusted authority', 'unknown_authority'],
    ['an expired certificate', { by: () => ca.issueSigner({ notAfter: daysFromNow(-1) }) }, 'expired', 'expired'],
    ["another's certificate", { by: () => ca.issueSigner({ uris: ['https://a.example'] }) }, 'names', 'other_name'],
    ['a past exp', { claims: { exp: 1_700_000_000 } }, 'expired', undefined],
    ['another typ', { typ: 'JWT' }, 'type', undefined],
    ['another credential_issuer', { claims: { credential_issuer: 'https://a.example' } }, 'another issuer', undefined],
  ])('with %s is refused, and the unsigned is not tried', async (_, signed, message, problem) => {
    const issuer = await issuerWith({ signed })
    const error = await openOffer(wallet, issuer.offer()).catch((error) => error)
    expect(error).toMatchObject(refusal('issuer_untrusted', message))
    expect([error.cause?.chainFault?.problem, issuer.calls.length]).toEqual([problem, 1])
  })
})

test('what the wallet does not understand in metadata spoils only itself', async () => {
  const issuer = await issuerWith({
    metadata: { nonce_endpoint: null, display: [7, { name: 'Office', locale: 1 }], issuer_info: [{ format: 'new' }] },
    serverMetadata: { pushed_authorization_request_endpoint: null, grant_types_supported: 'all' },
    siblings: {
      w3c: { format: 'ldp_vc' },
      broken: 'none',
      edwards: { format: 'dc+sd-jwt', vct: 'urn:card', credential_signing_alg_values_supported: ['EdDSA'] },
    },
  })
  const unusable = ['w3c', 'broken', 'edwards']
  expect((await add(issuer.offer(BY_CODE, [...unusable, 'pid']))).issuerName).toEqual({ '': 'Office' })
  await expect(add(issuer.offer(BY_CODE, unusable))).rejects.toMatchObject({ code: 'offer_not_supported' })
})

describe('a card from an issuer with no batches', () => {
  const issuerSigned = ({ token }) => token.split('~')[0]

  test('is called linkable, is shown again and again, and its issuer does not hear of it', async () => {
    const issuer = await issuerWith()
    expect((await openOffer(wallet, issuer.offer())).isLinkable).toBe(true)
    expect(await add(issuer.offer())).toMatchObject({ isLinkable: true, runningLow: false })
    const callsBefore = issuer.calls.length

    expect((await (await askAsClub(wallet)).open()).shares).toMatchObject([{ isLinkable: true, supply: 'ready' }])
    const [one, two] = [await answer(wallet), await answer(wallet)]
    await topUpCards(wallet)
    expect(issuerSigned(two)).toBe(issuerSigned(one))
    expect([await copiesLeft(wallet), issuer.calls.length]).toEqual([[1], callsBefore])
  })

  test('answers two queries of one request', async () => {
    await add((await issuerWith()).offer())
    const credentials = [
      ...sdJwtQuery(['family_name']).credentials,
      { ...sdJwtQuery(['birthdate']).credentials[0], id: 'b' },
    ]
    const { received } = await answer(wallet, { query: { credentials } })
    expect(Object.keys(received[0].vp_token)).toEqual(['pid', 'b'])
  })

  test('gives way to an older card that is not linkable', async () => {
    const { id } = await addPid(wallet)
    await add((await issuerWith()).offer())
    expect((await (await askAsClub(wallet)).open()).shares).toMatchObject([{ cardId: id, isLinkable: false }])
  })

  test('is not slipped into an answer that was agreed to as unlinkable', async () => {
    const issuer = await issuerWith({ metadata: BATCHES })
    const { id } = await add(issuer.offer())
    const asked = await askAsClub(wallet)
    const request = await asked.open()
    issuer.options.metadata = {}
    await refillCard(wallet, id, enterPin)
    await expect(present(asked.wallet, request, enterPin)).rejects.toMatchObject({ code: 'card_changed' })
    expect(asked.received).toEqual([])
  })

  test('does not make the copies of a batch reusable', async () => {
    const metadata = { batch_credential_issuance: { batch_size: 2 } }
    await add((await issuerWith({ metadata, token: { refresh_token: undefined } })).offer())
    expect(issuerSigned(await answer(wallet))).not.toBe(issuerSigned(await answer(wallet)))
    await expect((await askAsClub(wallet)).open()).rejects.toMatchObject({ code: 'no_copies_left' })
  })
})

describe('a national PID with the older typ', () => {
  test('answers a preset of the verifier', async () => {
    await add((await issuerWith()).offer())
    const created = await (await bank.post({ preset: 'identification' })).json()
    await present(wallet, await openRequest(wallet, created.request_url), enterPin)
    expect(await bank.read(created.id)).toMatchObject({
      status: 'verified',
      attributes: { given_name: 'ERIKA', family_name: 'MUSTERMANN', birthdate: '1964-08-12' },
      credentials: { pid_sd_jwt: [{ type: NATIONAL_PID }] },
    })
  })

  test("may be issued for the base type, and does not answer for another country's", async () => {
    await add((await issuerWith({ configuration: { vct: 'urn:eudi:pid:1' } })).offer())
    const [pid] = sdJwtQuery(['family_name']).credentials
    const query = { credentials: [{ ...pid, meta: { vct_values: ['urn:eudi:pid:fr:1'] } }] }
    await expect((await askAsClub(wallet, { query })).open()).rejects.toMatchObject({ code: 'no_matching_card' })
  })
})
