import { z } from 'zod'
import { type Bytes, concatBytes, fromBase64Url, fromUtf8, sha256, utf8 } from '../bytes'
import { CheckError } from '../check-error'
import { decodeAs } from '../parse'
import { type DecryptionKey, type Encryption, readJweHeader } from './jwe'
import { type PublicJwk, publicJwkSchema } from './jwk'

// ECDH-ES for a key that cannot be handed to jose, since it never leaves its store.

export type AgreementKey = { publicJwk: DecryptionKey['publicJwk']; agree(peer: PublicJwk): Promise<Bytes> }

const KEY_BITS: Record<Encryption, number> = { A128GCM: 128, A256GCM: 256 }

const headerSchema = z.object({
  epk: publicJwkSchema,
  apu: z.base64url().default(''),
  apv: z.base64url().default(''),
  crit: z.undefined().optional(),
})

/** Direct agreement has no encrypted key; the IV has 96 bits and the tag 128. */
const COMPACT = /^([\w-]+)\.\.([\w-]{16})\.([\w-]*)\.([\w-]{22})$/

const uint32 = (value: number): Bytes => Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value)

const withLength = (bytes: Uint8Array): Bytes => concatBytes([uint32(bytes.length), bytes])

/** RFC 7518, section 4.6.2. One round of the hash is enough for both key sizes. */
function contentKey(secret: Bytes, enc: Encryption, parties: Bytes[]): Bytes {
  const otherInfo = [...[utf8(enc), ...parties].map(withLength), uint32(KEY_BITS[enc])]
  return sha256(concatBytes([uint32(1), secret, ...otherInfo])).slice(0, KEY_BITS[enc] / 8)
}

async function readParts(jwe: string, header: unknown) {
  const { epk, apu, apv } = headerSchema.parse(header)
  // Refuses a point that is not on the curve, with which a sender could learn the key bit by bit.
  await crypto.subtle.importKey('jwk', epk, { name: 'ECDH', namedCurve: 'P-256' }, false, [])
  const [, protectedHeader = '', iv = '', ...sealed] = COMPACT.exec(jwe) as RegExpExecArray
  return {
    epk,
    parties: [apu, apv].map(fromBase64Url),
    gcm: { name: 'AES-GCM', iv: fromBase64Url(iv), additionalData: utf8(protectedHeader) },
    sealed: concatBytes(sealed.map(fromBase64Url)),
  }
}

/** A failure of the key itself is passed on as it is: it says nothing of the message. */
export async function decryptJsonByAgreement(
  what: string,
  jwe: string,
  keyFor: (kid: string | undefined) => Promise<AgreementKey>,
): Promise<unknown> {
  const refuse = (): never => {
    throw new CheckError('malformed', `The ${what} could not be decrypted.`)
  }
  const header = readJweHeader(what, jwe)
  const { epk, parties, gcm, sealed } = await readParts(jwe, header).catch(refuse)
  const secret = await (await keyFor(header.kid)).agree(epk)
  const key = await crypto.subtle.importKey('raw', contentKey(secret, header.enc, parties), gcm.name, false, [
    'decrypt',
  ])
  const plaintext = new Uint8Array(await crypto.subtle.decrypt(gcm, key, sealed).catch(refuse))
  const text = decodeAs(`decrypted ${what}`, 'text', () => fromUtf8(plaintext))
  return decodeAs(`decrypted ${what}`, 'JSON', () => JSON.parse(text))
}
