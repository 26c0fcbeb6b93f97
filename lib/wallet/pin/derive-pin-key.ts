import { p256 } from '@noble/curves/nist.js'
import { type Bytes, toBase64Url, utf8 } from '@/lib/formats/bytes'
import type { Signer } from '@/lib/formats/signer'

/**
 * The blueprint's KDF(PIN, AES(pin_salt, PIN)). Every PIN gives a key, and only the signer can tell the right one,
 * so there is nothing to slow down on the device.
 */
export async function derivePinKey(pinSalt: Bytes, pin: string): Promise<Signer> {
  const saltKey = await crypto.subtle.importKey('raw', pinSalt, 'AES-CBC', false, ['encrypt'])
  // One block with a fixed IV: the result has to be the same each time.
  const pinSecret = await crypto.subtle.encrypt({ name: 'AES-CBC', iv: new Uint8Array(16) }, saltKey, utf8(pin))

  const input = await crypto.subtle.importKey('raw', utf8(pin), 'HKDF', false, ['deriveBits'])
  const parameters = { name: 'HKDF', hash: 'SHA-256', salt: pinSecret, info: utf8('tessera pin key v1') }
  const privateKey = p256.utils.randomSecretKey(
    new Uint8Array(await crypto.subtle.deriveBits(parameters, input, 48 * 8)),
  )

  const point = p256.getPublicKey(privateKey, false)
  return {
    publicJwk: { kty: 'EC', crv: 'P-256', x: toBase64Url(point.subarray(1, 33)), y: toBase64Url(point.subarray(33)) },
    sign: async (data) => new Uint8Array(p256.sign(data, privateKey)),
  }
}
