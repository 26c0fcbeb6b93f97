import { createPublicKey, verify } from 'node:crypto'
import { CertificationRequest } from '@peculiar/asn1-csr'
import { AsnConvert } from '@peculiar/asn1-schema'
import { describe, expect, test } from 'vitest'
import { IDENTIFICATION, newDeveloper } from '@/e2e/support/developer'
import { enterPin } from '@/e2e/support/node-wallet'
import { sdJwtQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { daysFromNow, trustNewCa } from '@/e2e/support/test-issuer'
import { toBase64 } from '@/lib/formats/bytes'
import { createTestCa, createTestSigner } from '@/lib/formats/testing/test-pki'
import { toSeconds } from '@/lib/formats/time'
import { formatName } from '@/lib/formats/x509/name'
import { toPem } from '@/lib/formats/x509/pem'
import { registeredFor } from '@/lib/protocol/registration/registered-claims'
import { findErasureEndpoint } from '@/lib/wallet/erasure/find-endpoint'
import { holdersIn } from '@/lib/wallet/erasure/holders'
import { listLog } from '@/lib/wallet/log/log'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'
import { visitErasure } from '../erasure/harness'
import { fetchRequestObject } from '../verifier/harness'
import { walletWithPid } from '../wallet/harness'
import { certifyAsRegistrar, ORGANISATION, registerAsRegistrar } from './registrar'

const server = sharedServer()
const [root, registrarCa, wallet] = await Promise.all([
  trustNewCa(server, 'relying-parties'),
  trustNewCa(server, 'registrars'),
  walletWithPid(server),
])
const registrar = await registrarCa.issueSigner({ name: 'National Registrar' })
const subKey = await createTestSigner()
const sub = { signer: subKey, anchor: await certifyAsRegistrar(root, subKey.publicJwk, { name: 'Issuing CA', ca: {} }) }
const NAME = sdJwtQuery(['family_name'])

/** A party, with the key that a registrar would take from its signing request. */
async function newApplicant(changes) {
  const party = await newDeveloper(server, changes)
  const { pem } = await party.must('create-signing-request', { country: 'de', identifier: ORGANISATION })
  const request = AsnConvert.parse(Buffer.from(pem.replace(/-----[^-]+-----/g, ''), 'base64'), CertificationRequest)
  const keyInfo = Buffer.from(AsnConvert.serialize(request.certificationRequestInfo.subjectPKInfo))
  const key = createPublicKey({ key: keyInfo, format: 'der', type: 'spki' })
  const give = async (action, content, more) =>
    (await party.act(action, { content: Buffer.from(content).toString('base64'), ...more })).code ?? 'done'
  return {
    ...party,
    request,
    key,
    certify: (change, by = sub) => certifyAsRegistrar(by, key.export({ format: 'jwk' }), change),
    importAccess: (content) => give('import-access-certificate', content),
    importUse: (content, use = 'identification') => give('import-registration-certificate', content, { use }),
    signed: async () => fetchRequestObject(await party.ask(NAME)),
    page: async () =>
      (await (await party.account.browser.request(`${party.path}/certificates`)).text()).replace(
        /<script.*?<\/script>/gs,
        '',
      ),
  }
}

test("a party goes from a signing request to a presentation under its registrar's certificates, and back", async () => {
  const party = await newApplicant()
  const { certificationRequestInfo: info, certificationRequestInfoRaw: signed, signature } = party.request
  expect(verify('sha256', Buffer.from(signed), party.key, Buffer.from(signature))).toBe(true)
  expect(formatName(info.subject)).toBe(`C=DE, O=Test Wines Ltd, organizationIdentifier=${ORGANISATION}, CN=Test Wines`)
  const ours = await party.signed()

  const leaf = await party.certify()
  expect(await party.importAccess(toPem([root.anchor, leaf, registrarCa.anchor, sub.anchor]))).toBe('done')
  const bare = await party.signed()
  expect([bare.header.x5c, bare.payload.verifier_info]).toEqual([[leaf, sub.anchor].map(toBase64), undefined])
  expect(await party.page()).toContain('An intended use has no registration certificate')

  const jwt = await registerAsRegistrar(registrar, { credentials: registeredFor(sdJwtQuery(['family_name'], ['sex'])) })
  expect(await party.importUse(JSON.stringify({ jwt }))).toBe('done')
  const created = await party.ask(NAME)
  const request = await openRequest(wallet, created.request_url)
  expect(request.view.verifier).toMatchObject({
    name: 'Wines National',
    registered: { registrar: 'National Registrar' },
  })
  await present(wallet, request, enterPin)
  expect((await party.read(created.id)).status).toBe('verified')

  // One is beyond the registrar's certificate, the other beyond the use.
  const beyond = await party.ask(sdJwtQuery(['given_name'], ['sex']), { intended_use: 'identification' })
  expect([beyond.code, beyond.claims.sort()]).toEqual(['claims_not_registered', [['given_name'], ['sex']]])

  await party.must('drop-imported-certificates')
  expect(await party.signed()).toMatchObject({
    header: ours.header,
    payload: { verifier_info: ours.payload.verifier_info },
  })
})

test('a wallet finds the erasure endpoint under either certificate, whichever it has met', async () => {
  const [party, other] = [await newApplicant(), await newApplicant()]
  const met = async () => (await openRequest(wallet, (await party.ask(NAME)).request_url)).view.verifier
  const find = (verifier) => findErasureEndpoint(wallet, verifier)
  const found = { endpoint: `${server.url}/verifier/rp/${party.id}/erasure` }
  const before = await met()
  const parties = holdersIn(await listLog(wallet)).length

  await party.importAccess(await party.certify({ organizationIdentifier: 'NTRDE-ERASURE' }, root))
  const imported = await met()
  expect(imported).toMatchObject({ identifier: 'NTRDE-ERASURE', registration: 'missing' })
  // The last is as logged before the wallet noted keys.
  for (const verifier of [imported, before, { ...before, key: undefined }]) expect(await find(verifier)).toEqual(found)
  expect(holdersIn(await listLog(wallet))).toHaveLength(parties)
  expect(await find({ ...imported, entityId: `${server.url}/verifier/rp/${other.id}` })).toMatchObject({
    missing: 'untrusted',
  })
  const visit = await visitErasure(server, party.id)
  await visit.identify(wallet)
  expect((await visit.page()).heading).toBe('Erase everything?')

  await party.must('drop-imported-certificates')
  expect(await find(imported)).toEqual(found)
  await party.must('replace-signing-key')
  expect([await find(before), await find(imported)]).toMatchObject([found, { missing: 'untrusted' }])
}, 60_000)

const party = await newApplicant()
const [leaf, direct] = [await party.certify(), await party.certify({}, root)]
const own = (await party.signed()).header.x5c[0]
const notCa = await root.issueSigner({ name: 'Not a CA' })

describe('an access certificate', () => {
  test.each([
    ['text', 'not_a_certificate', 'hello'],
    ['a private key', 'private_key', `${toPem([leaf])}-----BEGIN PRIVATE KEY-----\nAAAA\n-----END PRIVATE KEY-----`],
    ["another key's", 'wrong_key', toPem([...notCa.chain, root.anchor])],
    ["this registry's own", 'own_certificate', own],
    ['without its issuer', 'issuer_missing', leaf],
    ['expired', 'not_in_force', party.certify({ notAfter: daysFromNow(-1) }, root)],
    ['not valid yet', 'not_in_force', party.certify({ notBefore: daysFromNow(1) }, root)],
    [
      'issued by no authority',
      'invalid_chain',
      party.certify({}, { anchor: notCa.chain[0], signer: notCa }).then((der) => toPem([der, ...notCa.chain])),
    ],
    ['far too long', 'invalid_request', 'A'.repeat(70_000)],
  ])('that is %s is refused as %s, and changes nothing', async (_, code, content) => {
    expect(await party.importAccess(await content)).toBe(code)
    expect((await party.signed()).header.x5c).toEqual([own])
  })

  test.each([
    ['DER', direct],
    ['base64', toBase64(direct)],
    ['PEM in UTF-16', Buffer.from(`\ufeff${toPem([direct, root.anchor])}`, 'utf16le')],
  ])('is taken in %s', async (_, content) => {
    await party.must('drop-imported-certificates')
    expect(await party.importAccess(content)).toBe('done')
    expect((await party.signed()).header.x5c).toEqual([toBase64(direct)])
  })

  test('that ends soon, from a registrar unknown here, is taken with two warnings', async () => {
    const unknown = await createTestCa('Unknown CA')
    expect(await party.page()).not.toMatch(/expires soon|does not trust your/)
    await party.importAccess(toPem([await party.certify({ notAfter: daysFromNow(10) }, unknown), unknown.anchor]))
    expect(await party.page()).toMatch(/expires soon.*does not trust your access certificate/s)
  })

  test('goes with the key that it certifies', async () => {
    await party.must('replace-signing-key')
    expect((await party.signed()).payload.verifier_info).toHaveLength(1)
    expect(await party.importAccess(direct)).toBe('wrong_key')
  })
})

const holder = await newApplicant()
const sound = await registerAsRegistrar(registrar)
const carried = async () => (await holder.signed()).payload.verifier_info?.[0].data

describe('a registration certificate', () => {
  test('needs an imported access certificate first', async () => {
    expect(await holder.importUse(sound)).toBe('no_imported_access')
    expect(await holder.importAccess(await holder.certify({}, root))).toBe('done')
  })

  test.each([
    ['no JWT', 'not_a_registration', 'hello'],
    ['signed by another key', 'not_a_registration', registerAsRegistrar({ ...subKey, chain: registrar.chain })],
    ['without a certificate', 'not_a_registration', registerAsRegistrar({ ...registrar, chain: [] })],
    ['expired', 'not_in_force', registerAsRegistrar(registrar, { exp: toSeconds(daysFromNow(-1)) })],
    ["another organisation's", 'other_organisation', registerAsRegistrar(registrar, { sub: 'NTRDE-OTHER' })],
    ['for no use', 'not_found', sound, 'other'],
  ])('that is %s is refused as %s', async (_, code, content, use = undefined) => {
    expect([await holder.importUse(await content, use), await carried()]).toEqual([code, undefined])
  })

  test('outlasts a renewed access certificate, but not one for another organisation', async () => {
    await holder.importUse(Buffer.from(sound).toString('base64'))
    await holder.importAccess(await holder.certify({}, root))
    expect(await carried()).toBe(sound)
    await holder.importAccess(await holder.certify({ organizationIdentifier: 'NTRDE-OTHER' }, root))
    expect(await carried()).toBeUndefined()
  })
})

test('of two uses that cover a query, the one with an imported certificate is chosen', async () => {
  const party = await newApplicant({ intendedUses: [{ ...IDENTIFICATION, id: 'uncertified' }, IDENTIFICATION] })
  await party.importAccess(await party.certify({}, root))
  await party.importUse(sound)
  expect((await party.signed()).payload.verifier_info?.[0].data).toBe(sound)
})

test("no one changes another's certificates, and a suspended party not its own", async () => {
  const [owner, other] = [await newApplicant(), await newApplicant()]
  const before = (await owner.signed()).header
  const input = {
    party: owner.id,
    country: 'DE',
    use: 'identification',
    content: toBase64(await owner.certify({}, root)),
  }
  async function codesFor(caller) {
    const actions = [
      'create-signing-request',
      'import-access-certificate',
      'import-registration-certificate',
      'drop-imported-certificates',
      'replace-signing-key',
    ]
    return new Set(await Promise.all(actions.map(async (action) => (await caller.act(action, input)).code)))
  }
  expect(await codesFor(other)).toEqual(new Set(['not_found']))
  expect(await other.importAccess(Buffer.from(input.content, 'base64'))).toBe('wrong_key')
  expect((await owner.signed()).header).toEqual(before)

  await server.sql("UPDATE verifier_relying_party SET state = 'suspended', revision = revision + 1 WHERE id = $1", [
    owner.id,
  ])
  expect(await codesFor(owner)).toEqual(new Set(['not_certified']))
})
