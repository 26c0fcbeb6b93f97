import { randomUUID } from 'node:crypto'
import { expect, test } from 'vitest'
import { daysFromNow } from '@/e2e/support/test-issuer'
import { registerRelyingParty, renewRegistrations } from '@/lib/cli/register-relying-party'
import { validateChain } from '@/lib/formats/x509/validate-chain'
import { sweepAuthorizations } from '@/lib/issuer/authorization/authorization'
import { certifiedKey } from '@/lib/platform/keys/signing-key'
import { trustAnchors } from '@/lib/platform/trust/trust-anchors'
import { verifyRegistrationCertificate } from '@/lib/protocol/registration/registration-certificate'
import { provideKey, renewCertificates } from '@/lib/registry/certify-keys'
import { registryKeys } from '@/lib/registry/registration-certificate'
import { requestKeyPurpose } from '@/lib/verifier/keys'
import { findRelyingParty } from '@/lib/verifier/relying-parties/relying-party'
import { connectToOwnDatabase } from './harness'

const sql = await connectToOwnDatabase()
const id = randomUUID()
const intendedUses = [{ id: 'default', purpose: 'To open an account' }]
for (const plan of registryKeys()) await provideKey(plan)
await registerRelyingParty({ id, name: 'Bank', url: 'https://bank.example/', intendedUses })

const keyOn = (day) => certifiedKey(requestKeyPurpose(id), daysFromNow(day))
const first = await keyOn(0)

async function runJobsOn(day) {
  await renewCertificates(daysFromNow(day))
  await renewRegistrations(daysFromNow(day))
}

test('a key does not sign once its certificate has ended', async () => {
  await expect(certifiedKey(requestKeyPurpose(id), first.certifiedUntil)).rejects.toMatchObject({
    code: 'certificate_expired',
  })
})

test('nothing is renewed while there is time', async () => {
  const party = await findRelyingParty(id)
  await runJobsOn(200)
  expect([(await keyOn(200)).chain, await findRelyingParty(id)]).toEqual([first.chain, party])
})

test('certificate and registration are renewed before they end, with the same key, names and anchor', async () => {
  await runJobsOn(340)
  const now = daysFromNow(500)

  const accessCertificate = await validateChain((await keyOn(500)).chain, [first.anchor], now)
  expect(accessCertificate).toMatchObject({
    commonName: 'Bank',
    dnsNames: ['bank.example'],
    publicJwk: first.publicJwk,
  })

  const [{ certificate }] = (await findRelyingParty(id)).intendedUses
  const expected = { accessCertificate, anchors: await trustAnchors('registrars'), now }
  expect((await verifyRegistrationCertificate(certificate, expected)).purpose[0].value).toBe('To open an account')
})

test('an authorization is swept at its end', async () => {
  await sql(`INSERT INTO issuer_authorization (id, request, tries_left, expires_at)
    VALUES ('open', '{}', 3, now() + interval '1 minute'), ('ended', '{}', 3, now() - interval '1 minute')`)
  await sweepAuthorizations(new Date())
  expect(await sql('SELECT id FROM issuer_authorization')).toEqual([{ id: 'open' }])
})
