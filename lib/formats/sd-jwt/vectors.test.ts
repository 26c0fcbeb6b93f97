import { describe, expect, it } from 'vitest'
import { z } from 'zod'
import { verifyJwt } from '../jose/verify-jwt'
import { trustOf } from '../testing/fixtures'
import { hasVectors, readVector } from '../testing/vectors'
import { fromSeconds } from '../time'
import { decodeSdJwt } from './decode-sd-jwt'
import { readSdJwt } from './read-sd-jwt'
import { attributesOf } from './registered-claims'
import { verifyKeyBinding } from './verify-key-binding'
import { verifyIssuedSdJwt, verifyPresentedSdJwt } from './verify-sd-jwt'

// The specifications' examples name their key instead of carrying certificates, so they enter below the chain check.
async function verifyExample(token, key, keyBinding) {
  const decoded = decodeSdJwt(token)
  const now = fromSeconds(keyBinding?.iat ?? decoded.payload.iat ?? 1_700_000_000)
  await verifyJwt(decoded.jwt, { what: 'example', typ: decoded.header.typ, schema: z.unknown(), key, now })
  if (keyBinding) {
    await verifyKeyBinding(decoded, {
      key: decoded.payload.cnf.jwk,
      audience: keyBinding.aud,
      nonce: keyBinding.nonce,
      now,
    })
  }
  return decoded.payload
}

describe.skipIf(!hasVectors)('published SD-JWTs', () => {
  it.each(['spec-examples', 'sd-jwt-vc-examples'])('in %s verify and give the published payloads', async (file) => {
    const { issuer_jwk, cases } = readVector(`sd-jwt/${file}.json`)
    for (const { name, sd_jwt, expected_payload, key_binding } of cases) {
      const payload = await verifyExample(sd_jwt, issuer_jwk, key_binding)
      if (expected_payload) expect(payload, name).toEqual(expected_payload)
    }
  })

  it('of the reference implementation give the published claims', async () => {
    const { issuer_jwk, cases } = readVector('sd-jwt/reference-testcases.json')
    for (const { name, issuance, presentation, all_user_claims, expect_verified_user_claims } of cases) {
      expect(attributesOf(await verifyExample(issuance, issuer_jwk)), name).toEqual(all_user_claims)
      expect(attributesOf(await verifyExample(presentation, issuer_jwk)), name).toEqual(expect_verified_user_claims)
    }
  })

  it.each(['de-bundesdruckerei-2026', 'de-sprind-2024', 'eu-reference-python-2026'])('from %s verify', async (name) => {
    const vector = readVector(`real-world/${name}-sd-jwt.json`)
    const { vct, cnf, status } = vector.derived.payload
    const credential = await verifyIssuedSdJwt(vector.sd_jwt, trustOf(vector, (await readSdJwt(vector.sd_jwt)).chain))
    expect([credential.type, credential.holderKey, credential.status]).toEqual([vct, cnf.jwk, status?.status_list])
    expect(credential.claims).toEqual(attributesOf(vector.derived.payload))
  })

  it('from the EU reference wallet verify with their key binding', async () => {
    const vector = readVector('real-world/eu-reference-2025-sd-jwt-presentation.json')
    const { aud: audience, nonce } = vector.derived.key_binding
    const trust = trustOf(vector, (await readSdJwt(vector.sd_jwt)).chain)
    const { credential, issuer } = await verifyPresentedSdJwt(vector.sd_jwt, {
      ...trust,
      audience,
      nonce,
      requireKeyBinding: true,
    })
    expect([issuer, credential.claims]).toEqual(['https://issuer.eudiw.dev', attributesOf(vector.derived.payload)])
  })
})
