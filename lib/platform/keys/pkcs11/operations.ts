import { randomBytes } from 'node:crypto'
import type { Handle, Mechanism, Template } from 'pkcs11js'
import { holderKey, longTermKey, publicKey, sharedSecret } from './templates'
import { codeOf, type Token } from './token'

const IV_LENGTH = 12
const TAG_LENGTH = 16
const POINT_LENGTH = 65
const MAX_WRAPPED_LENGTH = 512

/** Modules disagree on how to report a wrong tag, and some use the codes that also stand for a fault. */
const WRONG_TAG = /^CKR_(ENCRYPTED_DATA_(INVALID|LEN_RANGE)|AEAD_DECRYPT_FAILED|GENERAL_ERROR|FUNCTION_FAILED)$/

export type Operations = ReturnType<typeof operationsOn>

/** All that is ever asked of the token. A point is uncompressed, and an `id` is a key's CKA_ID. */
export function operationsOn({ binding: p, api, session, probe, find, keyFor }: Token) {
  const attributeOf = (object: Handle, type: number): Buffer =>
    api.C_GetAttributeValue(session, object, [{ type }])[0]?.value as Buffer

  function generatePair(template: Template): { privateKey: Handle; point: Uint8Array } {
    const pair = api.C_GenerateKeyPair(session, { mechanism: p.CKM_EC_KEY_PAIR_GEN }, publicKey(p), template)
    // Most modules put the point in a DER octet string.
    const point = attributeOf(pair.publicKey, p.CKA_EC_POINT).subarray(-POINT_LENGTH)
    api.C_DestroyObject(session, pair.publicKey)
    return { privateKey: pair.privateKey, point }
  }

  function signWith(mechanism: number, key: Handle, data: Uint8Array): Uint8Array {
    api.C_SignInit(session, { mechanism }, key)
    return api.C_Sign(session, Buffer.from(data), Buffer.alloc(64))
  }

  function gcm(iv: Uint8Array, aad: Uint8Array): Mechanism {
    const sizes = { ivBits: IV_LENGTH * 8, tagBits: TAG_LENGTH * 8 }
    const parameter = { type: p.CK_PARAMS_AES_GCM_v240, iv: Buffer.from(iv), aad: Buffer.from(aad), ...sizes }
    return { mechanism: p.CKM_AES_GCM, parameter }
  }

  function seal(id: Uint8Array, plaintext: Uint8Array, aad: Uint8Array): Uint8Array {
    const iv = randomBytes(IV_LENGTH)
    api.C_EncryptInit(session, gcm(iv, aad), keyFor('sealing', id))
    const room = Buffer.alloc(plaintext.length + 2 * TAG_LENGTH)
    return Buffer.concat([iv, api.C_Encrypt(session, Buffer.from(plaintext), room)])
  }

  function tryOpen(id: Uint8Array, sealed: Uint8Array, aad: Uint8Array): Uint8Array | undefined {
    api.C_DecryptInit(session, gcm(sealed.subarray(0, IV_LENGTH), aad), keyFor('sealing', id))
    try {
      return api.C_Decrypt(session, Buffer.from(sealed.subarray(IV_LENGTH)), Buffer.alloc(sealed.length))
    } catch (error) {
      if (WRONG_TAG.test(codeOf(error))) return undefined
      throw error
    }
  }

  function destroy(id: Uint8Array): void {
    for (const key of find([{ type: p.CKA_ID, value: Buffer.from(id) }])) api.C_DestroyObject(session, key)
  }

  return {
    probe,
    destroy,

    // A call whose answer was lost is repeated, so both of these first remove what it may have made.
    createKeyPair(use: 'signing' | 'agreement', id: Uint8Array): Uint8Array {
      destroy(id)
      return generatePair(longTermKey(p, use, id)).point
    },

    createSecretKey(use: 'sealing' | 'digest' | 'wrapping', id: Uint8Array): void {
      destroy(id)
      const mechanism = use === 'digest' ? p.CKM_GENERIC_SECRET_KEY_GEN : p.CKM_AES_KEY_GEN
      api.C_GenerateKey(session, { mechanism }, [{ type: p.CKA_VALUE_LEN, value: 32 }, ...longTermKey(p, use, id)])
    },

    sign: (id: Uint8Array, hash: Uint8Array): Uint8Array => signWith(p.CKM_ECDSA, keyFor('signing', id), hash),

    digest: (id: Uint8Array, data: Uint8Array): Uint8Array => signWith(p.CKM_SHA256_HMAC, keyFor('digest', id), data),

    agree(id: Uint8Array, point: Uint8Array): Uint8Array {
      const parameter = { type: p.CK_PARAMS_EC_DH, kdf: p.CKD_NULL, publicData: Buffer.from(point) }
      const mechanism = { mechanism: p.CKM_ECDH1_DERIVE, parameter }
      const secret = api.C_DeriveKey(session, mechanism, keyFor('agreement', id), sharedSecret(p))
      const value = attributeOf(secret, p.CKA_VALUE)
      api.C_DestroyObject(session, secret)
      return value
    },

    seal,

    /** Calls a value forged only if it fails twice, and the key opens another in between. */
    open(id: Uint8Array, sealed: Uint8Array, aad: Uint8Array): Uint8Array | undefined {
      if (sealed.length <= IV_LENGTH + TAG_LENGTH) return undefined
      const plaintext = tryOpen(id, sealed, aad)
      if (plaintext) return plaintext
      if (!tryOpen(id, seal(id, aad, aad), aad)) throw new Error('CKR_FUNCTION_FAILED')
      return tryOpen(id, sealed, aad)
    },

    createHolderKey(wrappingId: Uint8Array): { point: Uint8Array; wrapped: Uint8Array } {
      const wrappingKey = keyFor('wrapping', wrappingId)
      const { privateKey, point } = generatePair(holderKey(p, { isNew: true }))
      const room = Buffer.alloc(MAX_WRAPPED_LENGTH)
      const wrapped = api.C_WrapKey(session, { mechanism: p.CKM_AES_KEY_WRAP_PAD }, wrappingKey, privateKey, room)
      api.C_DestroyObject(session, privateKey)
      return { point, wrapped }
    },

    signAsHolder(wrappingId: Uint8Array, wrapped: Uint8Array, hash: Uint8Array): Uint8Array {
      const [mechanism, template] = [{ mechanism: p.CKM_AES_KEY_WRAP_PAD }, holderKey(p, { isNew: false })]
      const key = api.C_UnwrapKey(session, mechanism, keyFor('wrapping', wrappingId), Buffer.from(wrapped), template)
      const signature = signWith(p.CKM_ECDSA, key, hash)
      api.C_DestroyObject(session, key)
      return signature
    },
  }
}
