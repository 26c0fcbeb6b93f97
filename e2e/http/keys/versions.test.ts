import { afterAll, describe, expect, test, vi } from 'vitest'
import { createSoftHsm } from '@/e2e/support/softhsm'
import { daysFromNow } from '@/e2e/support/test-issuer'
import { objectsIn, tokenStores } from '@/e2e/support/token-store'
import { addSeconds, MINUTE } from '@/lib/formats/time'
import { parseCertificate } from '@/lib/formats/x509/certificate'
import { validateChain } from '@/lib/formats/x509/validate-chain'
import { reloadConfig } from '@/lib/platform/config'
import { transaction } from '@/lib/platform/database/client'
import { ensureKey } from '@/lib/platform/keys/key-ring'
import { addSigningKey, destroyKeys } from '@/lib/platform/keys/key-versions'
import { prepareVersion, switchToVersion } from '@/lib/platform/keys/next-version'
import { certifiedKey } from '@/lib/platform/keys/signing-key'
import { sweepLooseKeys } from '@/lib/platform/keys/sweep-loose-keys'
import { nonces } from '@/lib/platform/nonce'
import { singleton } from '@/lib/platform/singleton'
import { fingerprintOf, removeTrustAnchors, trustAnchors } from '@/lib/platform/trust/trust-anchors'
import { authorityFor } from '@/lib/registry/authority'
import { certifySuccessor, provideKey, renewCertificates } from '@/lib/registry/certify-keys'
import { connectToOwnDatabase } from '../platform/harness'

const hsm = createSoftHsm()
const { store, close } = (await tokenStores())(hsm)
afterAll(() => close().then(hsm.remove))
vi.stubEnv('TESSERA_KEY_STORE', 'pkcs11')
singleton('key-store', () => store)
const sql = await connectToOwnDatabase()

const certified = (purpose, list) => provideKey({ purpose, kind: 'signing', certificate: { list, name: purpose } })

test('the token loses the keys of lost races, rollbacks and deletions, and no other', async () => {
  await Promise.all([ensureKey('raced', 'sealing'), ensureKey('raced', 'sealing')])
  const rolledBack = transaction('platform', (tx) =>
    addSigningKey(tx, 'undone').then(() => Promise.reject(new Error('no'))),
  )
  await expect(rolledBack).rejects.toThrow('no')
  for (const _ of [1, 2]) await transaction('platform', (tx) => addSigningKey(tx, 'party'))
  await transaction('platform', (tx) => destroyKeys(tx, 'party', 2))

  const inToken = async () => (await objectsIn(hsm)).map(({ id }) => id).sort()
  await sweepLooseKeys(addSeconds(new Date(), 2 * MINUTE))
  expect(await inToken()).toHaveLength(4)
  await sweepLooseKeys(daysFromNow(2))
  const recorded = await sql("SELECT encode(reference, 'hex') AS id FROM platform_key")
  expect(await inToken()).toEqual(recorded.map(({ id }) => id).sort())
  expect(recorded).toHaveLength(2)
})

test('a replaced nonce key counts for as long as its nonces live, and no longer', async () => {
  await ensureKey('nonce', 'digest')
  const now = new Date()
  const later = addSeconds(now, 10 * MINUTE)
  const sessions = nonces('nonce', 'session')
  const [honest, postdated] = [await sessions.create(now), await sessions.create(later)]
  await switchToVersion('nonce', await prepareVersion('nonce', 'digest'), now)

  expect(await sessions.expiryOf(honest, addSeconds(now, 4 * MINUTE))).toBeDefined()
  expect(await sessions.expiryOf(postdated, later)).toBeUndefined()
  expect(await sessions.expiryOf(await sessions.create(later), later)).toBeDefined()
})

describe('renewal', () => {
  test('leaves the certificate of a replaced key to run out', async () => {
    await certified('rotated', 'registrars')
    const version = await prepareVersion('rotated', 'signing')
    await certifySuccessor('rotated', version, new Date())
    expect((await certifiedKey('rotated', new Date())).version).toBe(1)
    await switchToVersion('rotated', version, new Date())

    await renewCertificates(daysFromNow(300))
    expect((await certifiedKey('rotated', daysFromNow(400))).version).toBe(2)
    await expect(certifiedKey('rotated', daysFromNow(400), 1)).rejects.toMatchObject({ code: 'certificate_expired' })
  })

  test('keeps a chain valid for twenty years, past the end of its first root', async () => {
    await certified('lasting', 'issuers')
    const delisted = await authorityFor('pseudonyms', new Date())
    await removeTrustAnchors('pseudonyms', [fingerprintOf(delisted.certificate)])

    // A renewed root keeps its name, whatever the settings say by then.
    vi.stubEnv('TESSERA_ISSUER_COUNTRY', 'FR')
    reloadConfig()
    const step = 80
    for (let day = 0; day < 20 * 365; day += step) {
      await renewCertificates(daysFromNow(day))
      const beforeNextRun = daysFromNow(day + step)
      await validateChain(
        (await certifiedKey('lasting', beforeNextRun)).chain,
        await trustAnchors('issuers'),
        beforeNextRun,
      )
    }
    const subjects = (await trustAnchors('issuers')).map((root) => parseCertificate(root).subject)
    expect(subjects).toEqual([expect.stringContaining('C=DE'), subjects[0]])
    expect(await trustAnchors('pseudonyms')).toEqual([])
  })
})
