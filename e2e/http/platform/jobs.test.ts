import { expect, test } from 'vitest'
import { daysFromNow } from '@/e2e/support/test-issuer'
import { addSeconds, HOUR } from '@/lib/formats/time'
import { validateChain } from '@/lib/formats/x509/validate-chain'
import { sweepAuthorizations } from '@/lib/issuer/authorization/authorization'
import { signBatch } from '@/lib/issuer/credential/sign-batch'
import { CREDENTIAL_KEY, issuerKeys } from '@/lib/issuer/keys'
import { PID_CONFIGURATIONS } from '@/lib/issuer/pid/pid-configurations'
import { certifiedKey } from '@/lib/platform/keys/signing-key'
import { provideKey, renewCertificates } from '@/lib/registry/certify-keys'
import { REGISTRAR_KEY, registryKeys } from '@/lib/registry/keys'
import { connectToOwnDatabase } from './harness'

const sql = await connectToOwnDatabase()
for (const plan of registryKeys()) await provideKey(plan)

const keyOn = (day) => certifiedKey(REGISTRAR_KEY, daysFromNow(day))
const first = await keyOn(0)

test('a key does not sign once its certificate has ended', async () => {
  await expect(certifiedKey(REGISTRAR_KEY, first.certifiedUntil)).rejects.toMatchObject({ code: 'certificate_expired' })
})

test('no batch is signed an hour after the certificate has ended', async () => {
  await provideKey(issuerKeys().find(({ purpose }) => purpose === CREDENTIAL_KEY))
  const { certifiedUntil } = await certifiedKey(CREDENTIAL_KEY, new Date())
  const access = { content: { identity: {} }, endsAt: daysFromNow(500).toISOString() }
  const order = { configuration: PID_CONFIGURATIONS[0], keys: [], statuses: [] }
  await expect(signBatch(access, order, [], addSeconds(certifiedUntil, HOUR))).rejects.toMatchObject({
    code: 'certificate_expired',
  })
})

test('nothing is renewed while there is time', async () => {
  await renewCertificates(daysFromNow(200))
  expect((await keyOn(200)).chain).toEqual(first.chain)
})

test('a certificate is renewed before it ends, with the same key, name and anchor', async () => {
  await renewCertificates(daysFromNow(340))
  expect(await validateChain((await keyOn(500)).chain, [first.anchor], daysFromNow(500))).toMatchObject({
    commonName: 'Tessera Registrar',
    publicJwk: first.publicJwk,
  })
})

test('an authorization is swept at its end', async () => {
  await sql(`INSERT INTO issuer_authorization (id, request, tries_left, expires_at)
    VALUES ('open', '{}', 3, now() + interval '1 minute'), ('ended', '{}', 3, now() - interval '1 minute')`)
  await sweepAuthorizations(new Date())
  expect(await sql('SELECT id FROM issuer_authorization')).toEqual([{ id: 'open' }])
})
