import { z } from 'zod'
import { type Bytes, fromUtf8, randomToken, sha256, sha256Base64Url, utf8 } from '@/lib/formats/bytes'
import { statusReferenceSchema } from '@/lib/formats/status-list/reference'
import { decrypt, encrypt } from '@/lib/platform/keys/aes-gcm'
import { identitySchema } from '../identity/identity'

const identificationSchema = z.union([
  z.object({ subjectId: z.string(), source: z.string(), identifiedAt: z.iso.datetime(), identity: identitySchema }),
  // For an offer. If it needed a PID, this is where that PID's revocation will show.
  z.object({ offerId: z.uuid(), pidStatus: statusReferenceSchema.optional() }),
])

export type Identification = z.infer<typeof identificationSchema>

export const codeDigestOf = (code: string): string => sha256Base64Url(`lookup:${code}`)

const keyOf = (code: string): Bytes => sha256(`key:${code}`)

/** Between identification and token request the attributes wait under the code, which only the wallet has. */
export function createCode(identification: Identification): {
  code: string
  codeDigest: string
  sealedIdentification: Bytes
} {
  const code = randomToken()
  const sealedIdentification = encrypt(keyOf(code), utf8(JSON.stringify(identification)), 'identification')
  return { code, codeDigest: codeDigestOf(code), sealedIdentification }
}

export function openIdentification(code: string, sealed: Uint8Array): Identification {
  const plaintext = decrypt(keyOf(code), sealed, 'identification')
  if (!plaintext) throw new Error('A stored identification does not open under its code.')
  return identificationSchema.parse(JSON.parse(fromUtf8(plaintext)))
}
