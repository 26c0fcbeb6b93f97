import { hkdf } from '@noble/hashes/hkdf.js'
import { sha256 } from '@noble/hashes/sha2.js'
import { type Bytes, randomBytes, utf8 } from '@/lib/formats/bytes'
import type { Registration } from '@/lib/protocol/wallet-backend/authenticator-registration'
import type { KeyProtection } from '../vault/storage'
import { WalletError } from '../wallet-error'
import { assertPasskey, createPasskey } from './passkey-ceremonies'
import { createWrappedKey, unwrapKey } from './wrapped-key'

export type PasskeyProtection = Exclude<KeyProtection, { method: 'passphrase' }>

const secretOf = (prfOutput: Bytes): Bytes =>
  new Uint8Array(hkdf(sha256, prfOutput, undefined, utf8('tessera passkey v1'), 32))

export async function protectWithPasskey(
  challenge: Bytes,
): Promise<{ protection: PasskeyProtection; key: CryptoKey; registration: Registration }> {
  const prfSalt = randomBytes(32)
  const { credentialId, registration, ...created } = await createPasskey(challenge, prfSalt)

  // Many authenticators give their first PRF output only in an assertion.
  const prfOutput = created.prfOutput ?? (created.hasPrf ? await assertPasskey(credentialId, prfSalt) : undefined)
  if (prfOutput) {
    const { key, wrappedKey } = await createWrappedKey(secretOf(prfOutput))
    return { key, registration, protection: { method: 'passkey_prf', credentialId, prfSalt, wrappedKey } }
  }

  const key = await crypto.subtle.generateKey({ name: 'AES-GCM', length: 256 }, false, ['encrypt', 'decrypt'])
  return { key, registration, protection: { method: 'passkey', credentialId, key } }
}

export async function openWithPasskey(protection: PasskeyProtection): Promise<CryptoKey> {
  if (protection.method === 'passkey') {
    await assertPasskey(protection.credentialId)
    return protection.key
  }
  const prfOutput = await assertPasskey(protection.credentialId, protection.prfSalt)
  const key = prfOutput && (await unwrapKey(secretOf(prfOutput), protection.wrappedKey))
  if (!key) throw new WalletError('passkey_failed', 'The passkey did not give the secret that opens this wallet.')
  return key
}
