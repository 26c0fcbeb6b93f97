import { randomUUID, X509Certificate } from 'node:crypto'
import { expect, test } from 'vitest'
import { daysFromNow } from '@/e2e/support/test-issuer'
import { registerIssuer, registerRelyingParty } from '@/lib/cli/register-relying-party'
import { syncAllCertificates, syncCertificates } from '@/lib/cli/sync-certificates'
import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import { verifyStatusListJwt } from '@/lib/formats/status-list/verify-status-list'
import { createTestCa } from '@/lib/formats/testing/test-pki'
import { statusInCrl } from '@/lib/formats/x509/status-in-crl'
import { validatePath } from '@/lib/formats/x509/validate-chain'
import { PID_REQUEST_KEY } from '@/lib/issuer/keys'
import { certifiedKey } from '@/lib/platform/keys/signing-key'
import { mailKeys } from '@/lib/platform/mail/outbox'
import { publishStatusList } from '@/lib/platform/status/publish-status-list'
import { trustAnchors } from '@/lib/platform/trust/trust-anchors'
import { verifyRegistrationCertificate } from '@/lib/protocol/registration/registration-certificate'
import { sweepCertificates } from '@/lib/registry/certificates/change-status'
import { provideKey, renewCertificates } from '@/lib/registry/certify-keys'
import { registryKeys } from '@/lib/registry/keys'
import { accessCrl } from '@/lib/registry/publish/access-crl'
import { addNextKey, importAccessCertificate } from '@/lib/verifier/certificates/change-certificates'
import { credentialsFor } from '@/lib/verifier/certificates/credentials-for'
import { warnOfEndingCertificates } from '@/lib/verifier/certificates/warn-of-endings'
import { findRelyingParty } from '@/lib/verifier/relying-parties/relying-party'
import { connectToOwnDatabase } from '../platform/harness'
import { certifyAsRegistrar } from './registrar'

const sql = await connectToOwnDatabase()
for (const plan of [...registryKeys(), ...mailKeys(), { purpose: PID_REQUEST_KEY, kind: 'signing' }])
  await provideKey(plan)

const USES = [
  { id: 'account', purpose: 'To open an account' },
  { id: 'loan', purpose: 'To grant a loan' },
]

async function newParty() {
  const id = randomUUID()
  await registerRelyingParty({ id, name: 'Bank', url: 'https://bank.example/', intendedUses: USES })
  const store = (change, ...values) =>
    sql(`UPDATE verifier_relying_party SET ${change}, revision = revision + 1 WHERE id = $1`, [id, ...values])
  return {
    id,
    store,
    /** Left to the job, as when the console's node does not serve the registry. */
    change: (...change) => store(...change).then(() => syncAllCertificates(new Date())),
    held: async (use = 'account', day = 0) => credentialsFor(await findRelyingParty(id), use, daysFromNow(day)),
    keys: () => sql('SELECT version FROM platform_key WHERE purpose LIKE $1', [`%${id}`]),
  }
}

/** What the published CRL and status list say of an access certificate and a registration. */
async function standingOf({ signer, registration }) {
  const now = new Date()
  const [certificate, issuer] = await validatePath(signer.chain, await trustAnchors('relying-parties'), now)
  const { uri, idx } = decodeJwt('registration', registration).payload.status.status_list
  const token = await (await publishStatusList('registry', '1', new Request(uri))).text()
  const list = await verifyStatusListJwt(token, { uri, anchors: await trustAnchors('registrars'), now })
  return [await statusInCrl(await accessCrl(now), { certificate, issuer }, now), list.statusAt(idx)]
}

test('a change replaces and revokes only the certificates that it makes untrue', async () => {
  const party = await newParty()
  const [account, loan] = [await party.held(), await party.held('loan')]
  await party.change('intended_uses = $2', JSON.stringify([USES[0], { id: 'loan', purpose: 'To sell more' }]))
  expect([await standingOf(account), await standingOf(loan)]).toEqual([
    ['valid', 'valid'],
    ['valid', 'revoked'],
  ])

  await party.change("domains = '{bank.example,pay.example}'")
  const next = await party.held()
  expect([await standingOf(account), await standingOf(next)]).toEqual([
    ['revoked', 'valid'],
    ['valid', 'valid'],
  ])
  expect(new X509Certificate(next.signer.chain[0]).checkHost('pay.example')).toBe('pay.example')
})

test('a removed use is revoked, and putting it back does not revive the old certificate', async () => {
  const party = await newParty()
  const loan = await party.held('loan')
  await party.change('intended_uses = $2', JSON.stringify([USES[0]]))
  await expect(party.held('loan')).rejects.toMatchObject({ code: 'not_certified' })
  await party.change('intended_uses = $2', JSON.stringify(USES))
  expect([await standingOf(loan), await standingOf(await party.held('loan'))]).toEqual([
    ['valid', 'revoked'],
    ['valid', 'valid'],
  ])
})

test.each([
  ['suspended', 'suspended', 'valid'],
  ['rejected', 'revoked', 'revoked'],
])('a %s party is %s, and what it held is %s once it is approved again', async (state, during, after) => {
  const party = await newParty()
  const held = await party.held()
  await party.change('state = $2', state)
  expect(await standingOf(held)).toEqual([during, during])
  await expect(party.held()).rejects.toMatchObject({ code: 'not_certified' })

  await party.change("state = 'approved'")
  expect([await standingOf(held), await standingOf(await party.held())]).toEqual([
    [after, after],
    ['valid', 'valid'],
  ])
})

test("a deleted party's certificates are revoked, and its key is destroyed", async () => {
  const party = await newParty()
  const held = await party.held()
  expect(await party.keys()).toHaveLength(1)
  await sql('DELETE FROM verifier_relying_party WHERE id = $1', [party.id])
  await syncAllCertificates(new Date())
  expect([await standingOf(held), await party.keys()]).toEqual([['revoked', 'revoked'], []])
})

test('the job finishes the replacement of a key', async () => {
  const party = await newParty()
  const old = await party.held()
  await addNextKey(await findRelyingParty(party.id))
  await syncAllCertificates(new Date())
  expect((await party.held()).signer.publicJwk).not.toEqual(old.signer.publicJwk)
  expect([await standingOf(old), await party.keys()]).toEqual([['revoked', 'valid'], [{ version: 2 }]])
})

test('ten syncs at once issue each certificate once', async () => {
  const party = await newParty()
  await party.store("name = 'New Bank'")
  await Promise.all(Array.from({ length: 10 }, () => syncCertificates(party.id)))
  const counts = 'SELECT status, count(*)::int FROM registry_certificate WHERE holder = $1 GROUP BY 1 ORDER BY 1'
  expect(await sql(counts, [party.id])).toEqual([
    { status: 'revoked', count: 4 },
    { status: 'valid', count: 4 },
  ])
})

test('the owner of an imported certificate gets one mail 30 days before its end, 7 days before, and at its end', async () => {
  const party = await newParty()
  const owner = randomUUID()
  await sql("INSERT INTO account (id, email, role, audit_id) VALUES ($1, 'owner@example.test', 'person', $1)", [owner])
  await party.change('owner_id = $2', owner)
  const ca = await createTestCa()
  const leaf = await certifyAsRegistrar(ca, (await party.held()).signer.publicJwk, { notAfter: daysFromNow(50) })
  await importAccessCertificate(await findRelyingParty(party.id), Buffer.concat([leaf, ca.anchor]), new Date())

  const counts = []
  for (const day of [19, 21, 22, 44, 51, 52]) {
    await Promise.all([warnOfEndingCertificates(daysFromNow(day)), warnOfEndingCertificates(daysFromNow(day))])
    counts.push((await sql('SELECT id FROM platform_mail')).length)
  }
  expect(counts).toEqual([0, 1, 1, 2, 3, 3])
  await expect(party.held('account', 51)).rejects.toMatchObject({ status: 409, code: 'certificate_expired' })
})

// Last, since it moves the registrar's own certificate into the future.
test('renewal keeps the key, leaves the old certificates valid, and lets a suspension reach both', async () => {
  const party = await newParty()
  await registerIssuer(new Date())
  const first = await party.held()
  const stateOf = async () =>
    (await sql('SELECT DISTINCT status FROM registry_certificate WHERE holder = $1', [party.id])).map(
      ({ status }) => status,
    )
  async function runJobsOn(day) {
    await renewCertificates(daysFromNow(day))
    await registerIssuer(daysFromNow(day))
    await syncAllCertificates(daysFromNow(day))
  }

  await runJobsOn(200)
  expect(await party.held()).toMatchObject({ signer: { chain: first.signer.chain }, registration: first.registration })
  await expect(party.held('account', 366)).rejects.toMatchObject({ code: 'certificate_expired' })

  await runJobsOn(340)
  const now = daysFromNow(500)
  const { signer, registration } = await party.held('account', 500)
  const [accessCertificate] = await validatePath(signer.chain, await trustAnchors('relying-parties'), now)
  const expected = { accessCertificate, anchors: await trustAnchors('registrars'), now }
  expect(accessCertificate.publicJwk).toEqual(first.signer.publicJwk)
  expect((await verifyRegistrationCertificate(registration, expected)).purpose[0].value).toBe('To open an account')
  expect((await certifiedKey(PID_REQUEST_KEY, now)).certifiedUntil > now).toBe(true)
  expect(await stateOf()).toEqual(['valid'])

  await party.change("state = 'suspended'")
  expect(await stateOf()).toEqual(['suspended'])
  await sweepCertificates(now)
  expect(await sql('SELECT id FROM registry_certificate WHERE holder = $1', [party.id])).toHaveLength(4)
})
