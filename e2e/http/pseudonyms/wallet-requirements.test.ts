import { decodeAttestationObject, parseAuthenticatorData } from '@simplewebauthn/server/helpers'
import { beforeAll, describe, expect, test } from 'vitest'
import { openHostedPage, requestUrlIn } from '@/e2e/support/hosted-page'
import { activateNodeWallet, enterPin, PIN } from '@/e2e/support/node-wallet'
import { addRelyingParty } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { fromBase64Url, toBase64Url } from '@/lib/formats/bytes'
import { createTestCa } from '@/lib/formats/testing/test-pki'
import { parseCertificate } from '@/lib/formats/x509/certificate'
import { listLog } from '@/lib/wallet/log/log'
import { decline } from '@/lib/wallet/presentation/decline'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'
import { loadInstance } from '@/lib/wallet/provider/instance'
import { deletePseudonym, pseudonymsByParty, renamePseudonym, usesOf } from '@/lib/wallet/pseudonyms/manage-pseudonym'
import { listPseudonyms } from '@/lib/wallet/pseudonyms/pseudonym'
import { alsoTrusting, intercepted, lastEntry, refusal, walletWithPid } from '../wallet/harness'
import { accessCa, askAsClub, CLUB } from '../wallet/test-verifier'
import {
  agree,
  answered,
  answeredAtClub,
  cancelPin,
  ceremony,
  clientDataOf,
  keyExists,
  opened,
  REGISTER,
  recordOf,
  SIGN_IN,
  spelledOut,
} from './wallet-harness'

// The numbers are those of the ARF discussion paper on Topic E, version 0.7.

const server = sharedServer()
const newWallet = () => activateNodeWallet(server.url)
const [erika, bank, twin] = await Promise.all([
  walletWithPid(server),
  addRelyingParty(server),
  // On the same host, as all parties are in demo mode.
  addRelyingParty(server, '--name', 'Twin Bank'),
])

test('requirement 1: a pseudonym is made and registered, without a card or with one, on one PIN entry', async () => {
  let entries = 0
  const askPin = async () => ++entries && PIN
  const alone = await answered(await newWallet(), bank, REGISTER, {}, askPin)
  expect(alone).toMatchObject({ status: 'verified', pseudonym: { action: 'register' }, held: { state: 'active' } })
  expect([alone.credentials, alone.pseudonym.webauthn.response.clientExtensionResults, entries]).toEqual([{}, {}, 1])

  const together = await answered(erika, bank, { ...REGISTER, preset: 'age_over_18' }, {}, askPin)
  expect(together).toMatchObject({ attributes: { age_over_18: true }, pseudonym: { same_user: true } })
  expect(entries).toBe(2)
})

test('requirement 2: it signs in where it was registered, from that wallet only, also with attributes', async () => {
  const { id } = (await answered(erika, bank, REGISTER)).pseudonym
  expect((await answered(erika, bank, SIGN_IN)).pseudonym).toMatchObject({ id, action: 'sign_in' })
  const later = await answered(erika, bank, { pseudonym: { action: 'sign_in', id }, preset: 'age_over_18' })
  expect(later).toMatchObject({ attributes: { age_over_18: true }, pseudonym: { id, same_user: true } })
  await expect(opened(await newWallet(), bank, SIGN_IN)).rejects.toMatchObject({ code: 'no_pseudonym' })
})

test('requirement 3: both ceremonies work from the same device and from another', async () => {
  async function by(way, body) {
    const redirect_uri = 'https://bank.example/back'
    const { id, hosted_url } = (await bank.call('POST', 'requests', { ...body, redirect_uri })).body
    const page = await openHostedPage(hosted_url)
    const link = requestUrlIn(way === 'this_device' ? page.thisDevice : page.qrCode)
    const { redirectUri } = await present(erika, await openRequest(erika, link), enterPin)
    // Across devices the wallet stays where it is, and the page that shows the code moves on.
    expect(redirectUri !== undefined).toBe(way === 'this_device')
    const back = redirectUri ?? (await page.progress()).redirect_uri
    const result = await bank.read(id, new URL(back).searchParams.get('response_code'))
    expect(result).toMatchObject({ status: 'verified', way })
    return result.pseudonym.id
  }
  expect(await by('this_device', REGISTER)).toBe(await by('qr_code', SIGN_IN))
  expect(await by('qr_code', REGISTER)).toBe(await by('this_device', SIGN_IN))
})

test('requirement 4: there can be several at one Relying Party, whatever it excludes', async () => {
  const wallet = await newWallet()
  const first = await answeredAtClub(wallet, ceremony('register', { userHandle: 'c2FtZQ' }))
  const again = ceremony('register', { userHandle: 'c2FtZQ' })
  again.meta.creation_options.excludeCredentials = [{ type: 'public-key', id: first.response.id }]
  const second = await answeredAtClub(wallet, again)
  expect([first.held.number, second.held.number]).toEqual([1, 2])
  for (const { held } of [first, second]) {
    const { response } = await answeredAtClub(wallet, ceremony('sign_in'), {}, { pseudonymId: held.id })
    expect(response.id).toBe(held.credentialId)
  }
})

test('requirement 5: an alias is optional and free, and can be changed and removed', async () => {
  expect((await answered(erika, bank, REGISTER)).held.alias).toBeUndefined()
  const { held } = await answered(erika, bank, REGISTER, { alias: ' <b>Büro</b> 🎭\n' })
  expect(held.alias).toBe('<b>Büro</b> 🎭')
  for (const [typed, kept] of [
    ['Ho\u202eme', 'Home'],
    ['🎭'.repeat(61), '🎭'.repeat(60)],
    ['  ', undefined],
  ]) {
    await renamePseudonym(erika, held.id, typed)
    expect((await recordOf(erika, held.credentialId)).alias).toBe(kept)
  }
})

test('requirement 6: the person chooses by alias among those that apply', async () => {
  const wallet = await newWallet()
  const work = await answered(wallet, bank, REGISTER, { alias: 'Work' })
  const home = await answered(wallet, bank, REGISTER, { alias: 'Home' })
  const offered = async (body) =>
    (await opened(wallet, bank, body)).request.view.ceremony.held.map(({ alias }) => alias)
  expect(await offered(SIGN_IN)).toEqual(['Home', 'Work'])
  expect((await answered(wallet, bank, SIGN_IN, { pseudonymId: work.held.id })).pseudonym.id).toBe(work.pseudonym.id)
  expect(await offered(SIGN_IN)).toEqual(['Work', 'Home'])
  expect(await offered({ pseudonym: { action: 'sign_in', id: home.pseudonym.id } })).toEqual(['Home'])
})

test('requirement 7: deleting one destroys its key and no other', async () => {
  const wallet = await newWallet()
  const [gone, kept] = [await answered(wallet, bank, REGISTER), await answered(wallet, bank, REGISTER)]
  const { request: waiting } = await opened(wallet, bank, SIGN_IN)
  await deletePseudonym(wallet, gone.held.id, enterPin)

  expect(await listPseudonyms(wallet)).toEqual([kept.held])
  expect([await keyExists(wallet, gone.held.handle), await keyExists(wallet, kept.held.handle)]).toEqual([false, true])
  await expect(agree(wallet, waiting, { pseudonymId: gone.held.id })).rejects.toMatchObject({ code: 'no_pseudonym' })
})

test('requirement 8: the log says when and where each was used, cancelled and failed attempts too', async () => {
  const wallet = await newWallet()
  const before = new Date().toISOString()
  await opened(wallet, bank, SIGN_IN).catch(() => {})
  await decline(wallet, (await opened(wallet, bank, REGISTER)).request)
  await answered(wallet, bank, REGISTER, {}, cancelPin).catch(() => {})
  const { held, pseudonym } = await answered(wallet, bank, REGISTER, { alias: 'Work' })
  await answered(wallet, bank, SIGN_IN)
  await answered(wallet, bank, SIGN_IN, {}, cancelPin).catch(() => {})
  await bank.call('DELETE', `pseudonyms/${pseudonym.id}`)
  await answered(wallet, bank, SIGN_IN).catch(() => {})
  await deletePseudonym(wallet, held.id, cancelPin).catch(() => {})
  await deletePseudonym(wallet, held.id, enterPin)

  const log = (await listLog(wallet)).reverse()
  expect(log.map(({ type, outcome, reason, pseudonym }) => [type, outcome, reason, pseudonym?.alias])).toEqual([
    ['pseudonym_sign_in', 'failed', 'no_pseudonym', undefined],
    ['pseudonym_registration', 'declined', undefined, undefined],
    ['pseudonym_registration', 'unfinished', 'cancelled', undefined],
    ['pseudonym_registration', 'completed', undefined, 'Work'],
    ['pseudonym_sign_in', 'completed', undefined, 'Work'],
    ['pseudonym_sign_in', 'unfinished', 'cancelled', 'Work'],
    ['pseudonym_sign_in', 'failed', 'verifier_refused', 'Work'],
    ['pseudonym_deletion', 'unfinished', 'cancelled', 'Work'],
    ['pseudonym_deletion', 'completed', undefined, 'Work'],
  ])
  for (const { party, time } of log) expect([party.name[''], time > before]).toEqual(['Test Bank', true])
  expect((await usesOf(wallet, held)).reverse()).toEqual(log.slice(3))
})

test('requirement 9: all are listed, each with its Relying Party', async () => {
  const wallet = await newWallet()
  await answered(wallet, bank, REGISTER, { alias: 'Savings' })
  await answered(wallet, twin, REGISTER, { alias: 'Loan' })
  await answeredAtClub(wallet, ceremony('register'), {}, { alias: 'Rook' })
  await answered(wallet, bank, REGISTER, { alias: 'Shares' })
  const listed = await pseudonymsByParty(wallet)
  expect(listed.map(({ partyName, rpId, held }) => [partyName, rpId, held.map(({ alias }) => alias)])).toEqual([
    ['Chess Club', 'club.example', ['Rook']],
    ['Test Bank', 'bank.example', ['Shares', 'Savings']],
    ['Twin Bank', 'bank.example', ['Loan']],
  ])
})

/** All that a registration and a sign-in tell a Relying Party, apart from what it chose itself. */
async function seenBy(party, wallet) {
  const { response: made } = (await answered(wallet, party, REGISTER)).pseudonym.webauthn
  const { response: used } = (await answered(wallet, party, SIGN_IN)).pseudonym.webauthn
  const attestation = decodeAttestationObject(fromBase64Url(made.response.attestationObject))
  const created = parseAuthenticatorData(attestation.get('authData'))
  const asserted = parseAuthenticatorData(fromBase64Url(used.response.authenticatorData))
  const [leaf, ...above] = attestation.get('attStmt').get('x5c')
  const { serialNumber, publicJwk, subjectKeyId, fingerprint, der, structure, ...certificate } = parseCertificate(leaf)
  return {
    raw: [made, used],
    own: [made.id, toBase64Url(created.credentialPublicKey), serialNumber, publicJwk.x],
    rest: {
      members: [made, used].flatMap((json) => [json, json.response, clientDataOf(json)].flatMap(Object.keys)),
      extensions: [made.clientExtensionResults, used.clientExtensionResults, created.extensionsData],
      authenticator: [created.aaguid, created.flags, created.counter, asserted.flags, asserted.counter],
      certificate,
      above,
    },
  }
}

test('requirement 15: a pseudonym holds nothing of the person, the account or the wallet', async () => {
  const { instanceId, clientId, deviceKey, status } = await loadInstance(erika)
  const { attributes } = await answered(erika, twin, { ...REGISTER, preset: 'identification' })
  const { raw } = await seenBy(bank, erika)
  const text = spelledOut(raw).toLowerCase()
  expect(text).toContain('webauthn.create')
  const { family_name, given_name, birthdate } = attributes
  for (const known of [family_name, given_name, birthdate, instanceId, clientId, deviceKey.publicJwk.x, status.uri])
    expect(text).not.toContain(known.toLowerCase())
})

describe('requirement 16: no other Relying Party gets an assertion for a pseudonym, or learns of it', () => {
  let wallet
  let held
  let otherCa

  beforeAll(async () => {
    wallet = await newWallet()
    held = (await answeredAtClub(wallet, ceremony('register'))).held
    otherCa = await createTestCa('Another access CA')
  })

  const as = async (identity, ca = accessCa) => ({
    signer: await ca.issueSigner({ ...CLUB, ...identity }),
    routes: { '/relying-parties.jwt': alsoTrusting(ca) },
  })
  const naming = (rpId) => ceremony('sign_in', { rpId, allowed: [held.credentialId] })

  test.each([
    ['one with the same name and domain', { organizationIdentifier: 'club-2' }, 'club.example', 'no_pseudonym'],
    [
      'one whose identifier only looks the same',
      { organizationIdentifier: 'club\u202e-1' },
      'club.example',
      'no_pseudonym',
    ],
    ['one that another authority gave the same identifier', { dnsNames: ['b.example'] }, 'b.example', 'no_pseudonym'],
    ['that one, naming the domain too', { dnsNames: ['b.example'] }, 'club.example', 'foreign_pseudonym'],
    ['one on a subdomain', { dnsNames: ['my.club.example'] }, 'club.example', 'foreign_pseudonym'],
  ])('not %s', async (_, identity, rpId, code) => {
    const change = { query: { credentials: [naming(rpId)] }, ...(await as(identity, otherCa)) }
    const [holder, stranger] = [await askAsClub(wallet, change), await askAsClub(erika, change)]
    for (const asked of [holder, stranger]) {
      await expect(asked.open()).rejects.toMatchObject({ code })
      expect(asked.wallet.callsTo('/response')).toEqual([])
    }
  })

  test('not a hosted one on the same host, even if the selection names the pseudonym', async () => {
    const { held: atBank } = await answered(wallet, bank, REGISTER)
    const { id, request_url } = (await twin.call('POST', 'requests', SIGN_IN)).body
    const error = await openRequest(wallet, request_url).catch((refused) => refused)
    expect([error.code, (await twin.read(id)).status]).toEqual(['no_pseudonym', 'pending'])
    await decline(wallet, error.request)
    expect((await twin.read(id)).error.code).toBe('access_denied')

    await answered(wallet, twin, REGISTER)
    const own = await opened(wallet, twin, SIGN_IN)
    await expect(agree(wallet, own.request, { pseudonymId: atBank.id })).rejects.toMatchObject({ code: 'unexpected' })
    expect((await twin.read(own.id)).status).toBe('pending')
  })

  test('but its own does, under a new name and from a new authority', async () => {
    const signedIn = await answeredAtClub(wallet, naming('club.example'), await as({ name: 'Go Club' }, otherCa))
    expect(signedIn.held).toMatchObject({ id: held.id, partyName: 'Go Club' })
  })
})

test("requirement 17: two of one person's pseudonyms have no more in common than two people's", async () => {
  const seen = [await seenBy(bank, erika), await seenBy(twin, erika), await seenBy(twin, await newWallet())]
  expect(new Set(seen.flatMap(({ own }) => own)).size).toBe(12)
  expect(seen[1].rest).toEqual(seen[0].rest)
  expect(seen[2].rest).toEqual(seen[0].rest)
})

test('requirement 18: ids have 256 fresh bits and keys are new, even if the request is the same', async () => {
  const asked = ceremony('register')
  const responses = []
  for (let count = 0; count < 4; count++) responses.push((await answeredAtClub(erika, asked)).response)
  const ids = responses.map(({ id }) => fromBase64Url(id))
  expect(ids.map(({ length }) => length)).toEqual([32, 32, 32, 32])
  // By chance, a byte is the same in all four once in 500,000 runs.
  for (let at = 0; at < 32; at++) expect(new Set(ids.map((id) => id[at])).size).toBeGreaterThan(1)
  const keys = responses.map(({ response }) => {
    const authData = decodeAttestationObject(fromBase64Url(response.attestationObject)).get('authData')
    return toBase64Url(parseAuthenticatorData(authData).credentialPublicKey)
  })
  expect(new Set(keys).size).toBe(4)
})

test('requirement 19: an alias reaches neither the Relying Party nor anyone else', async () => {
  const alias = 'MySecretHobby'
  const made = await answeredAtClub(erika, ceremony('register'), {}, { alias })
  const used = await answeredAtClub(erika, ceremony('sign_in'))
  const watched = intercepted(erika)
  await renamePseudonym(watched, made.held.id, `${alias}2`)
  await deletePseudonym(watched, made.held.id, enterPin)

  expect(used.held.alias).toBe(alias)
  const calls = [made.wallet, used.wallet, watched].flatMap(({ calls }) => calls)
  const sent = spelledOut([made.received, used.received, calls.map((call) => ({ ...call, body: `${call.body}` }))])
  expect(sent).toContain('webauthn.get')
  expect(sent).not.toContain(alias)
})

describe.each(['register', 'sign_in'])('requirement 20: to %s, the wallet verifies the Relying Party', (action) => {
  const query = (change) => ({ credentials: [ceremony(action, change)] })
  const certified = (change) => accessCa.issueSigner({ ...CLUB, ...change })

  test('and shows its certified name', async () => {
    const { view } = await (await askAsClub(erika, { query: query() })).open()
    expect(view.verifier).toMatchObject({ name: 'Chess Club', identifier: 'club-1' })
  })

  test.each(
    [
      ['an unknown authority', 'verifier_untrusted', async () => (await createTestCa()).issueSigner(CLUB)],
      ['another domain', 'foreign_pseudonym', () => certified({ dnsNames: ['other.example'] })],
      ['a parent domain', 'foreign_pseudonym', () => certified({ dnsNames: ['example'] })],
      ['a wildcard', 'foreign_pseudonym', () => certified({ dnsNames: ['*.example'] }), '*.example'],
      ['no identifier', 'foreign_pseudonym', () => certified({ organizationIdentifier: undefined })],
    ].map(([name, code, signer, rpId = 'club.example']) => ({ name, code, signer, rpId })),
  )('and refuses $name', async ({ code, signer, rpId }) => {
    const club = await askAsClub(erika, { query: query({ rpId }), signer: await signer() })
    await expect(club.open()).rejects.toMatchObject(refusal(code))
    expect(club.received).toEqual([])
    expect(await lastEntry(erika)).toMatchObject({ outcome: 'failed', reason: code })
  })
})
