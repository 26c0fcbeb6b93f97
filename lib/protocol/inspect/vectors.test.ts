import { describe, expect, it } from 'vitest'
import { readMdoc } from '@/lib/formats/mdoc/read-mdoc'
import { readSdJwt } from '@/lib/formats/sd-jwt/read-sd-jwt'
import { attributesOf } from '@/lib/formats/sd-jwt/registered-claims'
import { hex, trustOf } from '@/lib/formats/testing/fixtures'
import { hasVectors, readVector } from '@/lib/formats/testing/vectors'
import { inspect } from './inspect'
import { readAnchors } from './read-anchors'
import { bytesOf, forge } from './testing/samples'

const trustIn = (input) => ({ source: 'given', ...readAnchors(bytesOf(input)) })

describe.skipIf(!hasVectors)('the published', () => {
  it.each([
    'animo-2026-device-response',
    'de-bundesdruckerei-2026-sd-jwt',
    'de-sprind-2024-mdoc',
    'de-sprind-2024-sd-jwt',
    'de-sprind-2025-mdoc',
    'eu-reference-2025-mdoc',
    'eu-reference-2025-sd-jwt-presentation',
    'eu-reference-python-2026-sd-jwt',
    'fr-playground-annex-b-device-response',
  ])('%s is valid bare and in its file, but not later, untrusted or changed', async (name) => {
    const vector = readVector(`real-world/${name}.json`)
    const token = vector.sd_jwt ?? vector.cbor_base64url
    const chain = vector.trust_anchor_der_base64 ? [] : (await (vector.sd_jwt ? readSdJwt : readMdoc)(token)).chain
    const { anchors, now } = trustOf(vector, chain)
    const session = vector.derived.session_transcript_hex
    const expected = { trust: trustIn(anchors[0]), now, transcript: session && hex(session) }
    const run = (input, more) => inspect(bytesOf(input), { ...expected, ...more })

    for (const input of [token, vector]) expect(await run(input)).toMatchObject({ valid: true, credentials: [{}] })
    expect((await run(token, { now: new Date('2040-01-01') })).failed).toContain('validity')
    expect((await run(vector, { trust: { certificates: [], keys: [] } })).missing).toEqual(['issuer_trust'])
    const changed = vector.sd_jwt ? forge(token, '["', '["x') : forge(token, 'family_name', 'family_nome')
    expect((await run(changed)).failed).toContain('digests')
  })

  it.each(['spec-examples', 'sd-jwt-vc-examples', 'reference-testcases'])('%s are valid by their key', async (name) => {
    const vector = readVector(`sd-jwt/${name}.json`)
    const expected = { trust: trustIn(vector.issuer_jwk), now: new Date('2026-12-01') }
    const claims = vector.cases.flatMap((example) =>
      example.sd_jwt
        ? [example.expected_payload ? attributesOf(example.expected_payload) : expect.anything()]
        : [example.all_user_claims, example.expect_verified_user_claims],
    )
    const report = await inspect(bytesOf(vector), expected)
    expect([report.valid, report.credentials.map((credential) => credential.claims)]).toEqual([true, claims])
    const byHolder = await inspect(bytesOf(vector), { ...expected, trust: trustIn(vector.holder_jwk) })
    expect(byHolder.credentials.every(({ verdict }) => verdict === 'invalid')).toBe(true)
  })

  it('example of ISO 18013-5 passes all but its MAC', async () => {
    const vector = readVector('mdoc/iso-18013-5-annex-d.json')
    const transcript = hex(vector.session_transcript_bytes_hex)
    const report = await inspect(bytesOf(vector), { trust: trustIn(vector), now: new Date('2021-01-01'), transcript })
    expect(report).toMatchObject({
      failed: [],
      missing: ['device_signature'],
      credentials: [{ claims: { 'org.iso.18013.5.1': { family_name: 'Doe' } } }],
    })
  })
})
