import { hkdfSync } from 'node:crypto'
import { type Bytes, concatBytes, randomBytes, sha256, utf8 } from '@/lib/formats/bytes'
import { decrypt, encrypt } from '../aes-gcm'
import { fromPoint, POINT_LENGTH, toPoint } from '../ec-point'
import type { KeyStore } from '../key-store'
import type { SessionPool } from './session-pool'

export const ID_LENGTH = 16

/** Modules refuse to encrypt nothing. */
const FORMAT = Uint8Array.of(1)

const idOf = (reference: Uint8Array): Uint8Array => reference.slice(0, ID_LENGTH)

const locatorKey = (seed: Uint8Array): Bytes =>
  new Uint8Array(hkdfSync('sha256', seed, '', 'tessera wrapped holder key v1', 32))

function openLocator(seed: Uint8Array, locator: Uint8Array): { wrappingId: Bytes; point: Bytes; wrapped: Bytes } {
  const content = decrypt(locatorKey(seed), locator, 'locator')
  if (!content) throw new Error('A locator does not open under its seed.')
  return {
    wrappingId: content.slice(0, ID_LENGTH),
    point: content.slice(ID_LENGTH, ID_LENGTH + POINT_LENGTH),
    wrapped: content.slice(ID_LENGTH + POINT_LENGTH),
  }
}

/**
 * Keys in a token. A reference is a key's CKA_ID, followed for an agreement key by its public point. A locator is the
 * wrapped holder key, encrypted once more under its batch's seed, so that deleting the seed ends it.
 */
export function pkcs11KeyStore({ run }: SessionPool): KeyStore {
  async function createSecretKey(use: 'sealing' | 'digest' | 'wrapping'): Promise<Bytes> {
    const id = randomBytes(ID_LENGTH)
    await run('createSecretKey', use, id)
    return id
  }

  return {
    name: 'pkcs11',
    probe: () => run('probe'),
    async destroy(reference) {
      // A shorter id is none of ours, and could be that of another program's key.
      if (reference.length >= ID_LENGTH) await run('destroy', idOf(reference))
    },

    async createSigningKey() {
      const id = randomBytes(ID_LENGTH)
      return { reference: id, publicJwk: fromPoint(await run('createKeyPair', 'signing', id)) }
    },
    sign: async (reference, data) => new Uint8Array(await run('sign', reference, sha256(data))),

    async createAgreementKey() {
      const id = randomBytes(ID_LENGTH)
      return concatBytes([id, await run('createKeyPair', 'agreement', id)])
    },
    agreementPublicKey: async (reference) => fromPoint(reference.subarray(ID_LENGTH)),
    agree: async (reference, peer) => new Uint8Array(await run('agree', idOf(reference), toPoint(peer))),

    createSealingKey: () => createSecretKey('sealing'),
    seal: async (reference, plaintext, context) =>
      new Uint8Array(await run('seal', reference, concatBytes([FORMAT, plaintext]), sha256(utf8(context)))),
    async open(reference, sealed, context) {
      const plaintext = await run('open', reference, sealed, sha256(utf8(context)))
      return plaintext && new Uint8Array(plaintext.subarray(FORMAT.length))
    },

    createDigestKey: () => createSecretKey('digest'),
    digest: async (reference, data) => new Uint8Array(await run('digest', reference, sha256(utf8(data)))),

    createWrappingKey: () => createSecretKey('wrapping'),
    async createHolderKeys(seed, count, wrappingKey) {
      if (!wrappingKey) throw new Error('A token makes holder keys only under a wrapping key.')
      const keys = await Promise.all(Array.from({ length: count }, () => run('createHolderKey', wrappingKey)))
      return keys.map(({ point, wrapped }) => ({
        locator: encrypt(locatorKey(seed), concatBytes([wrappingKey, point, wrapped]), 'locator'),
        publicJwk: fromPoint(point),
      }))
    },
    holderPublicKey: async (seed, locator) => fromPoint(openLocator(seed, locator).point),
    async signHash(seed, locator, hash) {
      const { wrappingId, wrapped } = openLocator(seed, locator)
      return new Uint8Array(await run('signAsHolder', wrappingId, wrapped, hash))
    },
  }
}
