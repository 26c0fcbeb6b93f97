import {
  createECDH,
  createHmac,
  createPrivateKey,
  createSecretKey,
  generateKeyPairSync,
  hkdfSync,
  type KeyObject,
  sign,
} from 'node:crypto'
import { p256 } from '@noble/curves/nist.js'
import { type Bytes, randomBytes, utf8 } from '@/lib/formats/bytes'
import { publicJwkSchema } from '@/lib/formats/jose/jwk'
import { ConfigError } from '../config'
import { decrypt, encrypt } from './aes-gcm'
import { derivePrivateKey, publicKeyOf } from './derive-key-pair'
import { toPoint } from './ec-point'
import type { KeyStore } from './key-store'

type Use = 'signing' | 'sealing' | 'digest'

/** Keys in this process's memory. A reference is the key itself, encrypted under the installation's secret. */
export function softwareKeyStore(secret: string): KeyStore {
  const masterKey = new Uint8Array(hkdfSync('sha256', secret, '', 'tessera software key store v1', 32))
  const opened = new WeakMap<Bytes, Partial<Record<Use, KeyObject>>>()

  function keyOf(reference: Bytes, use: Use): KeyObject {
    const known = opened.get(reference)?.[use]
    if (known) return known
    const material = decrypt(masterKey, reference, use)
    if (!material) throw new ConfigError('TESSERA_SECRET is not the secret that the stored keys were made with.')
    const key =
      use === 'signing'
        ? createPrivateKey({ key: Buffer.from(material), format: 'der', type: 'pkcs8' })
        : createSecretKey(material)
    opened.set(reference, { [use]: key })
    return key
  }

  const createDigestKey = async (): Promise<Bytes> => encrypt(masterKey, randomBytes(32), 'digest')
  const digest = (reference: Bytes, data: string): Bytes =>
    new Uint8Array(createHmac('sha256', keyOf(reference, 'digest')).update(data).digest())

  /** Stored agreement keys have the form of a digest key, from which the private key follows. */
  const agreementKey = (reference: Bytes): Uint8Array =>
    derivePrivateKey(digest(reference, 'seed'), '', 'tessera transport key v1')

  return {
    name: 'software',
    probe: async () => {},

    async createSigningKey() {
      const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' })
      return {
        reference: encrypt(masterKey, privateKey.export({ format: 'der', type: 'pkcs8' }), 'signing'),
        publicJwk: publicJwkSchema.parse(publicKey.export({ format: 'jwk' })),
      }
    },
    sign: async (reference, data) =>
      new Uint8Array(sign('sha256', data, { key: keyOf(reference, 'signing'), dsaEncoding: 'ieee-p1363' })),

    createAgreementKey: createDigestKey,
    agreementPublicKey: async (reference) => publicKeyOf(agreementKey(reference)),
    async agree(reference, peer) {
      const curve = createECDH('prime256v1')
      curve.setPrivateKey(agreementKey(reference))
      return new Uint8Array(curve.computeSecret(toPoint(peer)))
    },

    createSealingKey: async () => encrypt(masterKey, randomBytes(32), 'sealing'),
    seal: async (reference, plaintext, context) => encrypt(keyOf(reference, 'sealing'), plaintext, context),
    open: async (reference, sealed, context) => decrypt(keyOf(reference, 'sealing'), sealed, context),

    createDigestKey,
    digest: async (reference, data) => digest(reference, data),

    createHolderKeys: async (seed, count) =>
      Array.from({ length: count }, (_, index) => {
        const locator = utf8(String(index))
        return { locator, publicJwk: publicKeyOf(deriveHolderKey(seed, locator)) }
      }),
    holderPublicKey: async (seed, locator) => publicKeyOf(deriveHolderKey(seed, locator)),
    // node:crypto would hash the hash again.
    signHash: async (seed, locator, hash) =>
      new Uint8Array(p256.sign(hash, deriveHolderKey(seed, locator), { prehash: false })),
  }
}

const deriveHolderKey = (seed: Uint8Array, locator: Uint8Array): Uint8Array =>
  derivePrivateKey(seed, locator, 'tessera holder key v1')
