import { expect, test } from 'vitest'
import { sharedServer } from '@/e2e/support/shared-server'
import { daysFromNow, STATUS_INDEX } from '@/e2e/support/test-issuer'
import { signStatusListJwt } from '@/lib/formats/status-list/sign-status-list'
import { createTestCa, createTestSigner } from '@/lib/formats/testing/test-pki'
import { parseCertificate } from '@/lib/formats/x509/certificate'
import { issueCrl } from '@/lib/formats/x509/issue-crl'
import { alsoTrusting, lastEntry, refusal, unreachable, walletWithPid } from '../wallet/harness'
import { accessCa, askAsClub, CLUB, registered } from '../wallet/test-verifier'
import { certifyAsRegistrar } from './registrar'

const server = sharedServer()
const wallet = await walletWithPid(server)

const CRL = 'https://ca.example/access.crl'
const STATUS = 'https://registrar.example/status'
const signer = await accessCa.issueSigner({ ...CLUB, crlUri: CRL })
const registrarCa = await createTestCa('National registrar')
const registrar = await registrarCa.issueSigner()

const crl =
  (reason, { ca = accessCa, of = signer.chain[0], nextUpdate = daysFromNow(1) } = {}) =>
  async () => {
    const entries = reason ? [{ serialNumber: parseCertificate(of).serialNumber, since: new Date(), reason }] : []
    const issuer = { certificate: ca.anchor, signer: ca.signer }
    return new Response(await issueCrl({ issuer, number: 1, thisUpdate: daysFromNow(-2), nextUpdate, entries }))
  }
const statusList = (by) => async () => {
  const entries = [1, 2].map((idx) => ({ idx, value: idx }))
  return new Response(
    await signStatusListJwt(
      { uri: STATUS, size: 16, entries, issuedAt: new Date(), expiresAt: daysFromNow(1), ttl: 60 },
      by,
    ),
  )
}

async function ask({ status = 'valid', routes, ...change }) {
  const verifier_info = await registered(
    { status: { status_list: { uri: STATUS, idx: STATUS_INDEX[status] } } },
    registrar,
  )
  const sound = { '/registrars.jwt': alsoTrusting(registrarCa), [CRL]: crl(), [STATUS]: statusList(registrar) }
  return askAsClub(wallet, { signer, claims: { verifier_info }, ...change, routes: { ...sound, ...routes } })
}

const subKey = await createTestSigner()
const sub = {
  signer: subKey,
  anchor: await certifyAsRegistrar(accessCa, subKey.publicJwk, { name: 'Sub CA', ca: {}, crlUri: CRL }),
}
const belowSub = { ...signer, chain: [await certifyAsRegistrar(sub, signer.publicJwk, CLUB), sub.anchor] }

test('in good standing is admitted, and its lists are fetched once for two requests', async () => {
  const asked = await ask({})
  for (const _ of [1, 2]) expect((await asked.open()).view.verifier.registration).toBe('valid')
  expect([CRL, STATUS, 'relying-parties.crl'].map((name) => asked.wallet.callsTo(name).length)).toEqual([1, 1, 2])
})

test('whose CRL is named by http has it fetched by https', async () => {
  const asked = await ask({ signer: await accessCa.issueSigner({ ...CLUB, crlUri: CRL.replace('https', 'http') }) })
  await asked.open()
  expect(asked.wallet.callsTo('access.crl').map(({ url }) => url)).toEqual([CRL])
})

test('whose CRL is served by http alone has it fetched so where there is a relay', async () => {
  const plain = CRL.replace('https', 'http')
  const asked = await ask({
    signer: await accessCa.issueSigner({ ...CLUB, crlUri: plain }),
    routes: { [CRL]: unreachable, [plain]: crl() },
  })
  await expect(asked.open()).rejects.toMatchObject({ code: 'verifier_status_unknown' })
  asked.wallet.settings = { ...asked.wallet.settings, hasRelay: true }
  await asked.open()
  expect(asked.wallet.callsTo('access.crl').map(({ url }) => url)).toEqual([CRL, CRL, plain])
})

test.each([
  ['a revoked certificate', 'verifier_revoked', { routes: { [CRL]: crl('keyCompromise') } }, 'is revoked'],
  [
    'a suspended certificate and no registration',
    'verifier_revoked',
    { routes: { [CRL]: crl('certificateHold') }, claims: { verifier_info: undefined } },
    'is suspended',
  ],
  [
    'a revoked authority above it',
    'verifier_revoked',
    { signer: belowSub, routes: { [CRL]: crl('cACompromise', { of: sub.anchor }) } },
    'Sub CA',
  ],
  ['a revoked registration', 'verifier_revoked', { status: 'revoked' }, 'registration certificate is revoked'],
  [
    'a suspended registration and no CRL',
    'verifier_revoked',
    { status: 'suspended', routes: { [CRL]: unreachable } },
    'is suspended',
  ],
  ['no CRL', 'verifier_status_unknown', { routes: { [CRL]: unreachable } }, 'could not be fetched'],
  [
    'a stale CRL',
    'verifier_status_unknown',
    { routes: { [CRL]: crl(undefined, { nextUpdate: daysFromNow(-1) }) } },
    'has expired',
  ],
  [
    "another authority's CRL",
    'verifier_status_unknown',
    { routes: { [CRL]: crl(undefined, { ca: registrarCa }) } },
    'not signed',
  ],
  ['no status list', 'verifier_status_unknown', { routes: { [STATUS]: unreachable } }, 'could not be fetched'],
  [
    'a status list of its own making',
    'verifier_status_unknown',
    { routes: { [STATUS]: statusList(signer) } },
    'trusted authority',
  ],
])('with %s is refused as %s, and told nothing', async (_, code, change, message) => {
  const asked = await ask(change)
  await expect(asked.open()).rejects.toMatchObject(refusal(code, message))
  expect(asked.received).toEqual([])
  expect(await lastEntry(wallet)).toMatchObject({ outcome: 'failed', reason: code, party: { id: 'club-1' } })
})
