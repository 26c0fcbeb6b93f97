import { CompactEncrypt, compactDecrypt, decodeProtectedHeader, importJWK, type JWK } from 'jose'
import { fromUtf8, utf8 } from '../bytes'
import { CheckError } from '../check-error'
import { createMemo } from '../memo'
import { decodeAs, parseAs } from '../parse'
import { type PublicJwk, publicJwkSchema, thumbprint } from './jwk'

export const ENCRYPTIONS = ['A128GCM', 'A256GCM'] as const

export type Encryption = (typeof ENCRYPTIONS)[number]

/** The default of JARM, which the drafts of OpenID4VP used. We send it to those who ask, and never accept it. */
export const JARM_ENCRYPTION = 'A128CBC-HS256'

export type SentEncryption = Encryption | typeof JARM_ENCRYPTION

/** Text that enters the key derivation, and the header. */
type Parties = { apu: string; apv: string }

/** Plain JSON, so that it can be stored until the answer comes. */
export type DecryptionKey = { publicJwk: PublicJwk & { kid: string; alg: 'ECDH-ES'; use: 'enc' }; privateJwk: JWK }

type Recipient = PublicJwk & { kid?: string }

const alg = 'ECDH-ES'

// Private keys are left out: most serve one message, and must not outlive it.
const recipientKeys = createMemo<ReturnType<typeof importJWK>>(64)

export async function generateDecryptionKey(): Promise<DecryptionKey> {
  const { privateKey } = await crypto.subtle.generateKey({ name: 'ECDH', namedCurve: 'P-256' }, true, ['deriveBits'])
  const { d, ...publicPart } = await crypto.subtle.exportKey('jwk', privateKey)
  const key = publicJwkSchema.parse(publicPart)
  return { publicJwk: { ...key, kid: thumbprint(key), alg, use: 'enc' }, privateJwk: { ...key, d } }
}

/** A nested JWT says so with `{ cty: 'JWT' }` in its header. */
export async function encryptText(
  text: string,
  recipient: Recipient,
  enc: SentEncryption,
  header: { cty?: string; typ?: string } = {},
  parties?: Parties,
): Promise<string> {
  const jwk = parseAs('encryption key', publicJwkSchema, recipient)
  const key = await recipientKeys(thumbprint(jwk), () => importJWK(jwk, alg)).catch(() => {
    throw new CheckError('malformed', 'The encryption key is not a point on its curve.')
  })
  return new CompactEncrypt(utf8(text))
    .setProtectedHeader({ ...header, alg, enc, kid: recipient.kid })
    .setKeyManagementParameters(parties ? { apu: utf8(parties.apu), apv: utf8(parties.apv) } : {})
    .encrypt(key)
}

export const encryptJson = (
  payload: object,
  recipient: Recipient,
  enc: SentEncryption,
  parties?: Parties,
): Promise<string> => encryptText(JSON.stringify(payload), recipient, enc, {}, parties)

export function readJweHeader(what: string, jwe: string): { enc: Encryption; kid?: string } {
  const header = decodeAs(what, 'a well-formed JWE', () => decodeProtectedHeader(jwe))
  if (header.alg !== alg || !ENCRYPTIONS.some((enc) => enc === header.enc) || 'zip' in header) {
    throw new CheckError('malformed', `The ${what} must use ${alg} with ${ENCRYPTIONS.join(' or ')}, uncompressed.`)
  }
  return { ...header, enc: header.enc as Encryption }
}

export async function decryptText(what: string, jwe: string, key: DecryptionKey): Promise<string> {
  readJweHeader(what, jwe)
  const { plaintext } = await compactDecrypt(jwe, await importJWK(key.privateJwk, alg)).catch(() => {
    throw new CheckError('malformed', `The ${what} could not be decrypted.`)
  })
  return decodeAs(`decrypted ${what}`, 'text', () => fromUtf8(plaintext))
}

export async function decryptJson(what: string, jwe: string, key: DecryptionKey): Promise<unknown> {
  const text = await decryptText(what, jwe, key)
  return decodeAs(`decrypted ${what}`, 'JSON', () => JSON.parse(text))
}
