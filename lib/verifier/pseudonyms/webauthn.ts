import { fromBase64Url, sha256Base64Url } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import { decodeCbor } from '@/lib/formats/cose/cbor'
import { coseKeySchema } from '@/lib/formats/cose/cose-key'
import type { PublicJwk } from '@/lib/formats/jose/jwk'
import { parseAs } from '@/lib/formats/parse'
import { parseCertificate } from '@/lib/formats/x509/certificate'
import { type Ceremony, originOf } from '@/lib/protocol/pseudonym/ceremony'

// What both ceremonies share around the WebAuthn library.

export const invalidPseudonym = (message: string): CheckError => new CheckError('invalid_pseudonym', message)

type Expectations = {
  expectedChallenge: string
  expectedOrigin: string
  expectedRPID: string
  requireUserVerification: true
}

export const expectationsOf = ({ challenge, rpId }: Ceremony): Expectations => ({
  expectedChallenge: challenge,
  expectedOrigin: originOf(rpId),
  expectedRPID: rpId,
  requireUserVerification: true,
})

/** The library quotes what it refuses, and the log must not. */
export const refusingFaults = <T>(verify: () => Promise<T>): Promise<T> =>
  verify().catch(({ message }: Error) => {
    throw invalidPseudonym(
      `The WebAuthn response was refused: ${message
        .replace(/["(:].*/s, '')
        .trim()
        .slice(0, 120)}.`,
    )
  })

export const jwkOf = ({ publicKey }: { publicKey: string }): PublicJwk =>
  parseAs("pseudonym's key", coseKeySchema, decodeCbor("pseudonym's key", fromBase64Url(publicKey)))

/** By its key, which a renewed root keeps. */
export const anchorKeyOf = (anchor: Uint8Array): string =>
  sha256Base64Url(
    new Uint8Array(parseCertificate(anchor).structure.tbsCertificate.subjectPublicKeyInfo.subjectPublicKey),
  )
