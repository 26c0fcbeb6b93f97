import { createHash, generateKeyPairSync, randomBytes, sign } from 'node:crypto'
import { encode } from 'cborg'

const sha256 = (data) => createHash('sha256').update(data).digest()
const b64u = (data) => Buffer.from(data).toString('base64url')

export const FLAGS = { present: 0x01, verified: 0x04, backupEligible: 0x08, backedUp: 0x10, attested: 0x40 }

/** A WebAuthn authenticator with one ES256 credential. Each part of what it answers can be overridden. */
export function softAuthenticator(origin, aaguid = '01020304-0506-0708-090a-0b0c0d0e0f10', idLength = 16) {
  const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' })
  const credentialId = randomBytes(idLength)
  const { x, y } = publicKey.export({ format: 'jwk' })
  const coseKey = encode(
    new Map([
      [1, 2],
      [3, -7],
      [-1, 1],
      [-2, Buffer.from(x, 'base64url')],
      [-3, Buffer.from(y, 'base64url')],
    ]),
  )
  const credential = {
    id: b64u(credentialId),
    rawId: b64u(credentialId),
    type: 'public-key',
    clientExtensionResults: {},
  }

  function ceremony(type, challenge, changes, extraFlags, attestedData) {
    const {
      rpId = new URL(origin).hostname,
      flags = FLAGS.present | FLAGS.verified,
      key = privateKey,
      counter = 0,
    } = changes
    const clientData = Buffer.from(JSON.stringify({ type, challenge, origin, ...changes.clientData }))
    const authData = Buffer.concat([sha256(rpId), Buffer.of(flags | extraFlags, 0, 0, 0, counter), ...attestedData])
    return { clientData, authData, signature: sign('sha256', Buffer.concat([authData, sha256(clientData)]), key) }
  }

  return {
    credentialId: credential.id,
    register(challenge, changes = {}) {
      const attested = [
        Buffer.from(aaguid.replaceAll('-', ''), 'hex'),
        Buffer.of(idLength >> 8, idLength & 0xff),
        credentialId,
        coseKey,
      ]
      const { clientData, authData, signature } = ceremony(
        'webauthn.create',
        challenge,
        changes,
        FLAGS.attested,
        attested,
      )
      const { fmt = 'packed', attachment = 'platform' } = changes
      const attestationObject = encode({ fmt, attStmt: fmt === 'none' ? {} : { alg: -7, sig: signature }, authData })
      return {
        ...credential,
        authenticatorAttachment: attachment,
        response: { clientDataJSON: b64u(clientData), attestationObject: b64u(attestationObject) },
      }
    },
    assert(challenge, changes = {}) {
      const { clientData, authData, signature } = ceremony('webauthn.get', challenge, changes, 0, [])
      return {
        ...credential,
        response: { clientDataJSON: b64u(clientData), authenticatorData: b64u(authData), signature: b64u(signature) },
      }
    },
  }
}
