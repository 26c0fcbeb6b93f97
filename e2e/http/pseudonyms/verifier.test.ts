import { describe, expect, test } from 'vitest'
import { addRelyingParty, sdJwtQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { fromBase64Url, randomToken, sha256, toBase64Url } from '@/lib/formats/bytes'
import { decodeCbor, encodeCbor } from '@/lib/formats/cose/cbor'
import { createTestHolder } from '@/lib/formats/testing/fixtures'
import { createTestCa } from '@/lib/formats/testing/test-pki'
import { issueCertificate } from '@/lib/formats/x509/issue-certificate'
import { signKeyAssociation } from '@/lib/protocol/pseudonym/key-association'
import { codeIn, endRequest, FORMATS, queryIn } from '../verifier/harness'
import { setUpCeremonies, signerAccount } from './harness'

const server = sharedServer()
const [{ bank, account, open, register }, rival, stranger] = await Promise.all([
  setUpCeremonies(server),
  addRelyingParty(server),
  signerAccount(server),
])
const [REGISTER, SIGN_IN] = [{ action: 'register' }, { action: 'sign_in' }]
const failedWith = (code) => ({ status: 'failed', error: { code } })
const [own, second] = [await register(), await register()]

test('a pseudonym is registered, and has the same id at every sign-in', async () => {
  const { pseudonym } = own.result
  expect(pseudonym).toMatchObject({ action: 'register', attested_wallet: true, webauthn: { rp_id: 'bank.example' } })
  expect((await (await open(SIGN_IN)).answer(own)).pseudonym).toMatchObject({ id: pseudonym.id, action: 'sign_in' })
  expect(second.userHandle).not.toBe(pseudonym.id)
  expect((await bank.call('GET', `pseudonyms/${pseudonym.id}`)).body.public_key).toBe(pseudonym.webauthn.public_key)
})

describe('requirement 10: a Relying Party can verify that a registration comes from a wallet that is not revoked', () => {
  test('a software key that a certified key attests in its own place is refused', async () => {
    const substituted = { ...(await account.newPseudonym()), publicJwk: createTestHolder().publicJwk }
    const result = await (await open(REGISTER)).answer(substituted)
    expect(result).toMatchObject(failedWith('unattested_pseudonym'))
    expect(result.error.message).toContain("not for the pseudonym's own key")
  })

  test('a certificate from another authority is refused', async () => {
    const [ca, holder, request] = [await createTestCa(), createTestHolder(), await open(REGISTER)]
    const certificate = await issueCertificate({
      ...{ name: 'Tessera pseudonym', organization: 'Tessera', unit: 'Authenticator Attestation' },
      ...{ notBefore: new Date(0), notAfter: new Date('2060-01-01'), publicJwk: holder.publicJwk },
      issuer: { certificate: ca.anchor, signer: ca.signer },
    })
    const unsigned = request.prepare({ credentialId: randomToken(), publicJwk: holder.publicJwk, chain: [certificate] })
    expect(await request.deliver(await holder.finish(unsigned))).toMatchObject(failedWith('unattested_pseudonym'))
  })

  test.each([
    ['no attestation', (object) => object.set('fmt', 'none').set('attStmt', new Map())],
    ['self attestation', (object) => object.get('attStmt').delete('x5c')],
  ])("%s, as a browser's passkey has, is refused", async (_, alter) => {
    const request = await open(REGISTER)
    const credential = await request.respond(await account.newPseudonym())
    const object = decodeCbor('attestation', fromBase64Url(credential.response.attestationObject))
    alter(object)
    credential.response.attestationObject = toBase64Url(encodeCbor(object))
    expect(await request.deliver(credential)).toMatchObject(failedWith('unattested_pseudonym'))
  })

  test("another's certificate, without its key, is refused", async () => {
    expect(await (await open(REGISTER)).answer(own, { signedBy: second })).toMatchObject(
      failedWith('invalid_pseudonym'),
    )
  })
})

test('requirement 11: once its wallet is revoked, a pseudonym signs nothing and no new one is certified', async () => {
  const leaver = await signerAccount(server)
  const [key, registration] = [await leaver.newPseudonym(), await open(REGISTER)]
  const { pseudonym } = await registration.deliver((await leaver.sign([[key, registration.prepare(key)]])).signed[0])
  await leaver.client.asDevice('removal', {})

  const unsigned = (await open(SIGN_IN)).prepare({ ...key, userHandle: pseudonym.id })
  const answers = [await leaver.sign([[key, unsigned]]), await leaver.client.withPin('pseudonym-keys', {})]
  expect(answers.map(({ error }) => error)).toEqual(['instance_revoked', 'instance_revoked'])
})

describe('requirement 12: a Relying Party can verify that one user showed the PID and the pseudonym', () => {
  /** `holder` has the PID's key. `association` may replace what the provider says. */
  async function withPid(asked, key, { format = 'dc+sd-jwt', holder = account, association } = {}) {
    const request = await open(asked, { dcql_query: queryIn(format) })
    const pidKey = await holder.newCredentialKey()
    let unsignedPid
    await request.wallet.present({
      format,
      holder: { finish: (unsigned) => (unsignedPid = unsigned) },
      content: { holderKey: pidKey.jwk },
    })
    const [pid] = (await holder.sign([[pidKey, unsignedPid]])).signed

    const mine = holder === account ? pidKey : await account.newCredentialKey()
    const { signed, key_association } = await account.sign(
      [
        [key, request.prepare(key)],
        [mine, unsignedPid],
      ],
      { associate: true },
    )
    const keyAssociation = association
      ? await association({ pseudonymKey: key.jwk, credentialKeys: [pidKey.jwk] })
      : key_association
    return request.deliver({ ...signed[0], clientExtensionResults: { keyAssociation } }, { pid: [pid] })
  }

  test.each(FORMATS)('at registration, in %s', async (format) => {
    const result = await withPid(REGISTER, await account.newPseudonym(), { format })
    expect(result).toMatchObject({
      status: 'verified',
      pseudonym: { same_user: true },
      credentials: { pid: [{ format }] },
    })
  })

  test('and when attributes are added later', async () => {
    const { pseudonym } = await withPid({ ...SIGN_IN, id: own.userHandle }, own)
    expect(pseudonym).toMatchObject({ id: own.userHandle, same_user: true })
  })

  test("a friend's PID fails, and registers nothing", async () => {
    const key = await account.newPseudonym()
    expect(await withPid(REGISTER, key, { holder: stranger })).toMatchObject(failedWith('not_same_user'))
    expect(await server.sql('SELECT id FROM verifier_pseudonym WHERE credential_id = $1', [key.credentialId])).toEqual(
      [],
    )
  })

  test('unless the Relying Party does without, and is then told so', async () => {
    const result = await withPid({ ...SIGN_IN, require_same_user: false }, own, { holder: stranger })
    expect(result).toMatchObject({ status: 'verified', pseudonym: { same_user: false } })
  })

  test('no association fails', async () => {
    expect(await withPid(SIGN_IN, own, { association: () => undefined })).toMatchObject(failedWith('not_same_user'))
  })

  test("the friend's own association, for another pseudonym, fails", async () => {
    const theirs = await stranger.newPseudonym()
    const hash = { hash: new Uint8Array(32).fill(1), withSignature: String }
    const pidKey = await stranger.newCredentialKey()
    const holder = { ...stranger, newCredentialKey: async () => pidKey }
    const association = async () =>
      (
        await stranger.sign(
          [
            [theirs, hash],
            [pidKey, hash],
          ],
          { associate: true },
        )
      ).key_association
    expect(await withPid(SIGN_IN, own, { holder, association })).toMatchObject(failedWith('not_same_user'))
  })

  test("one that the holder signs with the pseudonym's certified key fails", async () => {
    const sign = async (data) =>
      (await account.sign([[own, { hash: sha256(data), withSignature: (bytes) => bytes }]])).signed[0]
    const association = (keys) => signKeyAssociation(keys, { ...own, sign }, new Date())
    expect(await withPid(SIGN_IN, own, { holder: stranger, association })).toMatchObject(failedWith('untrusted_chain'))
  })

  test('credentials alone do not answer a request for both, nor does the pseudonym alone', async () => {
    const [first, other] = [
      await open(SIGN_IN, { preset: 'age_over_18' }),
      await open(SIGN_IN, { dcql_query: queryIn('dc+sd-jwt') }),
    ]
    expect(await first.answer(own)).toMatchObject(failedWith('query_not_met'))
    expect(await other.deliver(undefined, { pid: [await other.wallet.present()] })).toMatchObject(
      failedWith('query_not_met'),
    )
  })
})

describe('requirement 13: only its owner can sign in with a pseudonym', () => {
  test.each([
    ["another key's signature", { signedBy: second }, 'invalid_pseudonym'],
    ['another challenge', { ceremony: { challenge: randomToken() } }, 'invalid_pseudonym'],
    ['another RP ID', { ceremony: { rpId: 'other.example' } }, 'invalid_pseudonym'],
    ['a registration in its place', { ceremony: { action: 'register' } }, 'malformed'],
    ['another nonce', { binding: { nonce: 'other' } }, 'wrong_nonce'],
    ['another audience', { binding: { aud: 'x509_hash:other' } }, 'wrong_audience'],
  ])('%s fails', async (_, change, code) => {
    expect(await (await open(SIGN_IN)).answer(own, change)).toMatchObject(failedWith(code))
  })

  test("naming another's pseudonym fails", async () => {
    const result = await (await open(SIGN_IN)).answer({ ...second, userHandle: own.userHandle })
    expect(result).toMatchObject(failedWith('unknown_pseudonym'))
  })

  test("registering under another's credential id takes nothing over", async () => {
    const copy = { ...(await account.newPseudonym()), credentialId: own.credentialId }
    const { pseudonym } = await (await open(REGISTER)).answer(copy)
    expect(pseudonym.id).not.toBe(own.userHandle)
    expect(await (await open(SIGN_IN)).answer({ ...copy, userHandle: own.userHandle })).toMatchObject(
      failedWith('invalid_pseudonym'),
    )
  })

  test('an assertion does not pass in a second request, even with the same challenge', async () => {
    const asked = { ...SIGN_IN, challenge: randomToken() }
    const [first, again] = [await open(asked), await open(asked)]
    const assertion = await first.respond(own)
    expect((await first.deliver(assertion)).pseudonym.webauthn.challenge).toBe(asked.challenge)
    expect(await again.deliver(assertion)).toMatchObject(failedWith('wrong_nonce'))
  })

  test('a request for one pseudonym names it, and takes no other', async () => {
    const request = await open({ ...SIGN_IN, id: own.userHandle })
    expect(request.asked.allowed).toEqual([own.credentialId])
    expect(await request.answer(second)).toMatchObject(failedWith('query_not_met'))
  })
})

describe('another Relying Party on the same domain', () => {
  test('does not know the pseudonym', async () => {
    expect(await (await open(SIGN_IN, {}, rival)).answer(own)).toMatchObject(failedWith('unknown_pseudonym'))
  })

  test('cannot read it, invalidate it or ask for it', async () => {
    const path = `pseudonyms/${own.userHandle}`
    const asked = await rival.call('POST', 'requests', { pseudonym: { ...SIGN_IN, id: own.userHandle } })
    expect([(await rival.call('GET', path)).status, (await rival.call('DELETE', path)).status, asked.status]).toEqual([
      404, 404, 400,
    ])
    expect((await bank.call('GET', path)).status).toBe(200)
  })
})

test('an invalidated pseudonym signs no one in', async () => {
  const key = await register()
  expect((await bank.call('DELETE', `pseudonyms/${key.userHandle}`)).status).toBe(204)
  expect(await (await open(SIGN_IN)).answer(key)).toMatchObject(failedWith('unknown_pseudonym'))
})

test('nor does one whose authority is no longer trusted', async () => {
  const key = await register()
  await server.sql("UPDATE verifier_pseudonym SET anchor_key = 'removed' WHERE id = $1", [key.userHandle])
  expect(await (await open(SIGN_IN)).answer(key)).toMatchObject(failedWith('unattested_pseudonym'))
})

test('on the same device a pseudonym exists once its code is redeemed in time, and not before', async () => {
  const statusOf = async ({ asked }) => (await bank.call('GET', `pseudonyms/${asked.userHandle}`)).status
  const [timely, late] = await Promise.all([0, 1].map(() => open(REGISTER, { redirect_uri: 'https://bank.example/' })))
  const codes = []
  for (const request of [timely, late])
    codes.push(codeIn((await request.answer(await account.newPseudonym())).redirectUri))
  expect(await statusOf(timely)).toBe(404)

  await endRequest(server, late.id)
  await Promise.all([timely.read(codes[0]), timely.read(codes[0]), late.read(codes[1])])
  expect([await statusOf(timely), await statusOf(late)]).toEqual([200, 404])
})

test.each([
  ['text', () => 'text', 'query_not_met'],
  [
    'client data that is no JSON',
    (good) => ({ ...good, response: { ...good.response, clientDataJSON: 'AAAA' } }),
    'malformed',
  ],
  [
    'an attestation that is no CBOR map',
    (good) => ({ ...good, response: { ...good.response, attestationObject: 'AAAA' } }),
    'malformed',
  ],
  [
    'another id than the attested one',
    (good) => ({ ...good, id: own.credentialId, rawId: own.credentialId }),
    'invalid_pseudonym',
  ],
])('a registration with %s fails', async (_, alter, code) => {
  const request = await open(REGISTER)
  expect(await request.deliver(alter(await request.respond(await account.newPseudonym())))).toMatchObject(
    failedWith(code),
  )
})

test.each([
  [{ pseudonym: { action: 'login' } }, 'pseudonym.action'],
  [{ pseudonym: { ...REGISTER, id: own.userHandle } }, 'pseudonym.id'],
  [{ pseudonym: { ...SIGN_IN, id: '\0' } }, 'pseudonym.id'],
  [{ pseudonym: { ...SIGN_IN, rp_id: 'other.example' } }, 'pseudonym.rp_id'],
  [{ pseudonym: { ...SIGN_IN, challenge: 'AAAA' } }, 'pseudonym.challenge'],
  [
    { pseudonym: SIGN_IN, dcql_query: { credentials: [{ ...sdJwtQuery(['a']).credentials[0], id: 'pseudonym' }] } },
    'dcql_query.credentials',
  ],
  [{ dcql_query: { credentials: [{ id: 'a', format: 'webauthn', meta: {} }] } }, 'dcql_query.credentials.0.format'],
])('the request %j is refused', async (body, field) => {
  expect(await bank.call('POST', 'requests', body)).toMatchObject({ status: 400, body: { errors: [{ field }] } })
})
