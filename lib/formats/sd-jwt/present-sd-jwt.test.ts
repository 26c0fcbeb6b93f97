import { describe, expect, it } from 'vitest'
import { toBase64Url } from '../bytes'
import { contentFor, createTestHolder, now } from '../testing/fixtures'
import { digest, disclosure, handmadeSdJwt } from '../testing/handmade-sd-jwt'
import { outcome } from '../testing/outcome'
import { createTestCa } from '../testing/test-pki'
import { toSeconds } from '../time'
import { decodeSdJwt } from './decode-sd-jwt'
import { issueSdJwt } from './issue-sd-jwt'
import { presentSdJwt } from './present-sd-jwt'
import { readSdJwt } from './read-sd-jwt'

const signer = await (await createTestCa()).issueSigner()
const holder = createTestHolder()
const claims = {
  family_name: 'MÜLLER-ŁĘCKA',
  birthdate: '1975-00-00',
  address: { locality: 'Köln', country: 'DE' },
  age_equal_or_over: { 18: true, 65: false },
  nationalities: ['DE', 'PL'],
  degrees: [{ type: 'BSc', year: 1999 }, { year: 2001 }],
  'a.b': null,
}
const content = { ...contentFor('urn:test', holder.publicJwk), issuer: 'https://issuer.example', claims }
const token = await issueSdJwt(content, signer)
const request = { audience: 'x509_san_dns:rp.example', nonce: 'n', now }
const present = async (paths, from = token) => holder.finish(await presentSdJwt(from, paths, request))

describe('issueSdJwt', () => {
  it('writes what readSdJwt reads', async () => {
    expect(await readSdJwt(token)).toEqual({ ...content, format: 'dc+sd-jwt', chain: signer.chain })
  })

  it('shows nothing but sorted digests and the start of validity in the signed part', () => {
    const { _sd, iat, nbf, ...rest } = decodeSdJwt(token).signedPayload
    expect(Object.keys(rest).sort()).toEqual(['_sd_alg', 'cnf', 'exp', 'iss', 'status', 'vct'])
    expect([_sd, iat, nbf]).toEqual([_sd.toSorted(), toSeconds(content.validFrom), toSeconds(content.validFrom)])
  })

  it('uses no salt twice', async () => {
    const both = [token, await issueSdJwt(content, signer)].flatMap((copy) => [
      ...decodeSdJwt(copy).disclosures.values(),
    ])
    expect(new Set(both.map(({ salt }) => salt)).size).toBe(both.length)
  })

  it.each([{ exp: 1 }, { status: 'gold' }, { a: { _sd: [] } }, { a: [{ '...': 'x' }] }])(
    'refuses the attributes %j',
    async (claims) => {
      expect(await outcome(issueSdJwt({ ...content, claims }, signer))).toBe('malformed')
    },
  )
})

describe('presentSdJwt', () => {
  it.each([
    ['a nested member with its parent only', ['address', 'locality'], { address: { locality: 'Köln' } }],
    ['all under an object', ['address'], { address: claims.address }],
    ['all under an array', ['nationalities'], { nationalities: ['DE', 'PL'] }],
    ['every entry for null', ['nationalities', null], { nationalities: ['DE', 'PL'] }],
    ['one entry for an index', ['nationalities', 1], { nationalities: ['PL'] }],
    ['only the entries that have the member', ['degrees', null, 'type'], { degrees: [{ type: 'BSc' }] }],
    ['a member named like a number', ['age_equal_or_over', '18'], { age_equal_or_over: { 18: true } }],
    ['a member with a dot in its name', ['a.b'], { 'a.b': null }],
    ['no parent of a missing member', ['address', 'street'], {}],
    ['no object member for null', ['address', null], {}],
    ['nothing for an empty path', [], {}],
  ])('discloses %s', async (_, path, disclosed) => {
    expect((await readSdJwt(await present([path]))).claims).toEqual(disclosed)
  })

  it('puts one tilde before the proof when nothing is disclosed', async () => {
    const [jwt, proof, ...more] = (await present([])).split('~')
    const payload = JSON.parse(Buffer.from(proof.split('.')[1], 'base64url'))
    expect(more).toEqual([])
    expect(payload).toEqual({ iat: toSeconds(now), aud: request.audience, nonce: 'n', sd_hash: digest(`${jwt}~`) })
  })

  it('sends a disclosure exactly as it was received', async () => {
    const spaced = toBase64Url('["salt", "name", "M\\u00dcLLER"]')
    const presented = await present([['name']], await handmadeSdJwt(signer, { _sd: [digest(spaced)] }, [spaced]))
    expect([presented.split('~')[1], (await readSdJwt(presented)).claims]).toEqual([spaced, { name: 'MÜLLER' }])
  })

  it('hashes all up to the last tilde, with a disclosure in raw UTF-8', async () => {
    const raw = Buffer.from('["salt","name","MÜLLER-ŁĘCKA"]').toString('base64url')
    const issued = await handmadeSdJwt(signer, { _sd: [digest(raw)] }, [raw])
    const presented = await present([['name']], issued)
    const proof = JSON.parse(Buffer.from(presented.slice(issued.length).split('.')[1], 'base64url'))
    expect([presented.startsWith(issued), proof.sd_hash]).toEqual([true, digest(issued)])
    expect((await readSdJwt(presented)).claims).toEqual({ name: 'MÜLLER-ŁĘCKA' })
  })

  it('counts no decoys among the entries of an array', async () => {
    const entries = [disclosure('DE'), disclosure('PL')]
    const list = ['decoy 1', 'decoy 2', ...entries].map((entry) => ({ '...': digest(entry) }))
    const padded = await handmadeSdJwt(signer, { list }, entries)
    expect((await readSdJwt(padded)).claims).toEqual({ list: ['DE', 'PL'] })
    expect((await readSdJwt(await present([['list', 1]], padded))).claims).toEqual({ list: ['PL'] })
  })
})
