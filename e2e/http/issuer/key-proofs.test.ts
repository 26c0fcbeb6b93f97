import { describe, expect, test } from 'vitest'
import { newKeys, seconds } from '../../support/foreign/jwt'
import { signedBy } from '../../support/foreign/provider'
import { readCopies } from '../../support/foreign/read-credentials'
import { setUpIssuer } from '../../support/foreign/set-up-issuer'
import {
  attestationFaults,
  expectRefusal,
  expectSuccess,
  missing,
  offCurve,
  proofFaults,
  resolve,
  statusFaults,
  stranger,
  within,
} from './refusals'

const { withTokens } = setUpIssuer()

const eleven = await newKeys(11)
const proofs = (make) => async (wallet) => ({ body: { proofs: await make(wallet) } })
const proofsFor = async (wallet, ...lists) => ({
  jwt: await Promise.all(lists.map((keys) => wallet.keyProof({ keys }))),
})

async function boundKeys(answer) {
  expectSuccess(answer)
  return (await readCopies(answer.body.credentials.map(({ credential }) => credential))).map(({ key }) => key)
}

async function expectInvalidProof(change, description, proofType = 'jwt') {
  const wallet = await withTokens()
  const honest = { proofType, dpop: await wallet.dpop('credential') }
  expectRefusal(
    await wallet.requestCredentials({ ...honest, ...(await resolve(change, wallet)) }),
    400,
    'invalid_proof',
    description,
  )
  expectSuccess(await wallet.requestCredentials(honest))
}

describe.each(['jwt', 'attestation'])('the %s proof type', (proofType) => {
  test.each([
    ['eleven keys', { keys: eleven }, 'at most 10 keys'],
    ...within('keyAttestation', 'a key attestation', [
      ...attestationFaults('key attestation'),
      ...statusFaults('key attestation', 'key_storage_status'),
      ...missing('key attestation', 'iat', 'attested_keys'),
      ['dated two minutes ahead', () => ({ claims: { iat: seconds(120) } }), 'key attestation is not valid yet'],
      ['without a nonce', { claims: { nonce: undefined } }, 'same c_nonce'],
      ['of no keys', { claims: { attested_keys: [] } }, 'attested_keys'],
      ['of a private key', { claims: { attested_keys: [{ ...stranger.jwk, d: 'AA' }] } }, 'private key'],
      [
        'of a key off its curve',
        ({ keys }) => ({ claims: { attested_keys: [keys.holder.jwk, offCurve] } }),
        'not a point',
      ],
    ]),
  ])('refuses %s, and takes the honest retry', (_name, change, description) =>
    expectInvalidProof(change, description, proofType),
  )

  test('gives each attested key one copy, however often it is named', async () => {
    const [a, b] = eleven
    expect(await boundKeys(await (await withTokens()).requestCredentials({ proofType, keys: [a, b, a] }))).toEqual([
      a.jwk,
      b.jwk,
    ])
  })

  test('accepts a clock five seconds fast', async () => {
    const fast = { claims: { iat: seconds(5) } }
    expectSuccess(
      await (await withTokens()).requestCredentials({ proofType, dpop: fast, proof: fast, keyAttestation: fast }),
    )
  })

  test('keeps nonce and batch through an outage of the status list', async () => {
    const wallet = await withTokens()
    wallet.status.holder.reachable = false
    expectRefusal(
      await wallet.requestCredentials({ proofType }),
      503,
      'temporarily_unavailable',
      'could not be fetched',
    )
    wallet.status.holder.reachable = true
    expectSuccess(await wallet.requestCredentials({ proofType }))
  })
})

test.each([
  ['no proofs', proofs(() => undefined), 'proofs must hold'],
  ['an empty list of proofs', proofs(() => ({ jwt: [] })), 'jwt'],
  ['an unknown proof type', proofs(() => ({ di_vp: [{}] })), 'proofs must hold'],
  ['both proof types', proofs(() => ({ jwt: ['a'], attestation: ['a'] })), 'proofs must hold'],
  ['two attestation proofs', proofs(() => ({ attestation: ['a', 'a'] })), 'proofs must hold'],
  ['eleven proofs', proofs(async (wallet) => ({ jwt: Array(11).fill(await wallet.keyProof()) })), 'at most 10 keys'],
  [
    'eleven keys over two proofs',
    proofs((wallet) => proofsFor(wallet, eleven.slice(0, 6), eleven.slice(6))),
    'at most 10 keys',
  ],
  [
    'a bad proof after a good one',
    proofs(async (wallet) => ({ jwt: [await wallet.keyProof(), await wallet.keyProof({ proof: { key: stranger } })] })),
    'signature of the key proof',
  ],
  [
    'proofs with different nonces',
    proofs(async (wallet) => {
      const other = { claims: { nonce: 'other' } }
      return { jwt: [await wallet.keyProof(), await wallet.keyProof({ proof: other, keyAttestation: other })] }
    }),
    'Every key attestation must carry the same',
  ],
  ...within('keyAttestation', 'a jwt proof whose key attestation', [
    ['is missing', null, 'a key attestation is required'],
    ['has no exp', { claims: { exp: undefined } }, 'must have exp'],
    ['has another nonce', { claims: { nonce: 'other' } }, 'and its key attestation must carry the same'],
  ]),
  ...within('proof', 'a jwt proof', [
    ...proofFaults('key proof'),
    ...missing('key proof', 'aud', 'nonce'),
    ['by a key that is not attested', { key: stranger, header: { jwk: stranger.jwk } }, 'not in its key attestation'],
    ['with a private key', ({ keys }) => ({ header: { jwk: { ...keys.holder.jwk, d: 'AA' } } }), 'private key'],
    ['with both jwk and kid', { header: { kid: '0' } }, 'must not come together'],
    ['with x5c', { header: { x5c: [] } }, 'x5c: is not supported'],
    ['addressed to the endpoint', ({ issuer }) => ({ claims: { aud: `${issuer}/credential` } }), 'must have the aud'],
    ['from another client', { claims: { iss: 'other' } }, 'names another client'],
  ]),
  [
    'a jwt proof without jwk by the second attested key',
    { keys: eleven.slice(0, 2), proof: { key: eleven[1], header: { jwk: undefined } } },
    'signature of the key proof',
  ],
])('the credential endpoint refuses %s, and takes the honest retry', (_name, change, description) =>
  expectInvalidProof(change, description),
)

test.each([
  ['a jwt proof without jwk by the first attested key', { proof: { header: { jwk: undefined } } }],
  ['a jwt proof with kid in place of jwk', { proof: { header: { jwk: undefined, kid: '0' } } }],
  ['a jwt proof without iss', { proof: { claims: { iss: undefined } } }],
  ['a key attestation without status', { keyAttestation: { claims: { key_storage_status: undefined } } }],
  ['an attestation proof without exp', { proofType: 'attestation', keyAttestation: { claims: { exp: undefined } } }],
])('%s is accepted', async (_name, change) => {
  expectSuccess(await (await withTokens()).requestCredentials(change))
})

test('ten jwt proofs of one key each get ten copies', async () => {
  const wallet = await withTokens()
  const keys = eleven.slice(1)
  const body = { proofs: await proofsFor(wallet, ...keys.map((key) => [key])) }
  expect(await boundKeys(await wallet.requestCredentials({ body }))).toEqual(keys.map(({ jwk }) => jwk))
})

test('a key attestation may have the typ of the drafts', async () => {
  const wallet = await withTokens()
  await wallet.fetchNonce()
  const answer = await wallet.requestCredentials({ keyAttestation: { header: { typ: 'keyattestation+jwt' } } })
  expect(await boundKeys(answer)).toEqual([wallet.keys.holder.jwk])
})

test.each(['ES384', 'ES512'])('a wallet and provider that sign with %s get copies in both formats', async (alg) => {
  const wallet = await withTokens({ alg })
  const signer = signedBy(wallet.provider.signers[alg])
  expectSuccess(await wallet.refresh({ attestation: signer, dpopAttestation: signer }))
  for (const credential_configuration_id of ['pid_sd_jwt', 'pid_mdoc']) {
    await wallet.fetchNonce()
    const answer = await wallet.requestCredentials({ keyAttestation: signer, body: { credential_configuration_id } })
    expect(await boundKeys(answer)).toEqual([wallet.keys.holder.jwk])
  }
})
