import { describe, expect, test } from 'vitest'
import { hasVectors, readVector } from '@/lib/formats/testing/vectors'
import { verifyAuthenticator } from './verify-authenticator'

const b64u = (hex) => Buffer.from(hex, 'hex').toString('base64url')

describe.skipIf(!hasVectors)('the test vectors of WebAuthn Level 3', () => {
  test('a registration is accepted exactly when its user was verified', async () => {
    const { origin, cases } = readVector('webauthn/level3-es256.json')
    const outcomes = new Set()
    for (const { registration: vector } of cases) {
      const id = b64u(vector.credential_id)
      const response = {
        clientDataJSON: b64u(vector.clientDataJSON),
        attestationObject: b64u(vector.attestationObject),
      }
      const registration = { id, rawId: id, type: 'public-key', authenticatorAttachment: 'platform', response }
      const verifying = verifyAuthenticator(registration, { challenge: Buffer.from(vector.challenge, 'hex'), origin })

      // The flags stand five bytes before the AAGUID, ahead of the counter.
      const flags = Number.parseInt(vector.attestationObject.split(vector.aaguid)[0].slice(-10, -8), 16)
      const isVerified = (flags & 0x04) !== 0
      outcomes.add(isVerified)
      if (isVerified) expect((await verifying).model.replaceAll('-', '')).toBe(vector.aaguid)
      else await expect(verifying).rejects.toThrow(/verif/)
    }
    expect(outcomes.size).toBe(2)
  })
})
