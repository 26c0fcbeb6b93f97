import { type DecryptionKey, decryptText } from '@/lib/formats/jose/jwe'
import { thumbprint } from '@/lib/formats/jose/jwk'
import { REQUEST_DECRYPTION_KEY } from '@/lib/issuer/keys'
import type { Exchange } from '@/lib/platform/exchange/exchange'
import { derivePrivateKey, publicKeyOf } from '@/lib/platform/keys/derive-key-pair'
import { softwareKeyStore } from '@/lib/platform/keys/software-key-store'
import { DATA_KEY } from '@/lib/verifier/keys'
import type { ServerAccess } from '../installation'

const JWE = /(eyJ[\w-]+)\.\.[\w-]+\.[\w-]+\.[\w-]+/

/** Opens what is encrypted to a party as its operator can: with the installation's secret and its database. */
export async function partyKeys(server: ServerAccess) {
  const store = softwareKeyStore(server.env.TESSERA_SECRET as string)
  const stored = await server.sql<{ purpose: string; reference: Buffer }>('SELECT purpose, reference FROM platform_key')
  const referenceOf = (wanted: string) => stored.find(({ purpose }) => purpose === wanted)?.reference
  const keys = new Map<string, DecryptionKey>()
  const exchanges: Exchange[] = []

  const seedKey = referenceOf(REQUEST_DECRYPTION_KEY)
  if (seedKey) {
    const seed = await store.digest(new Uint8Array(seedKey), 'seed')
    const privateKey = derivePrivateKey(seed, '', 'tessera transport key v1')
    const jwk = publicKeyOf(privateKey)
    keys.set(thumbprint(jwk), { privateJwk: { ...jwk, d: Buffer.from(privateKey).toString('base64url') } } as never)
  }

  return {
    /** The verifier's OpenID4VP requests so far. */
    exchanges,

    /** Each request has a key of its own, which goes when it is answered. */
    async learnFrom({ id, sealed_exchange }: { id: string; sealed_exchange: string }): Promise<void> {
      const sealed = Buffer.from(sealed_exchange.split('.')[1] as string, 'base64url')
      const opened = await store.open(new Uint8Array(referenceOf(DATA_KEY) as Buffer), sealed, `exchange:${id}`)
      const exchange: Exchange = JSON.parse(new TextDecoder().decode(opened))
      if (!keys.has(exchange.key.publicJwk.kid)) exchanges.push(exchange)
      keys.set(exchange.key.publicJwk.kid, exchange.key)
    },

    /** Throws rather than let a ciphertext pass for having nothing in it. */
    async open(body: string): Promise<string | undefined> {
      const [jwe, header = ''] = JWE.exec(body) ?? []
      if (!jwe) return undefined
      const key = keys.get(JSON.parse(Buffer.from(header, 'base64url').toString()).kid)
      if (!key) throw new Error('A party received a message that the test has no key for.')
      return decryptText('recorded message', jwe, key)
    },
  }
}
