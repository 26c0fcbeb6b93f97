import { z } from 'zod'
import { type Bytes, isSameBytes } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import type { PublicJwk } from '@/lib/formats/jose/jwk'
import { verifyOpenedJwt } from '@/lib/formats/jose/verify-jwt'
import { readX5c } from '@/lib/formats/jose/x5c'
import { checkValidity, toSeconds } from '@/lib/formats/time'
import { checkAlgorithm } from '@/lib/formats/verify-signature'
import { parseCertificate } from '@/lib/formats/x509/certificate'
import { validateChain } from '@/lib/formats/x509/validate-chain'

const what = 'trusted list'

/** Older JAdES marks the time of signing as critical. The list's own dates are what counts. */
const criticalSchema = z.array(z.literal('sigT')).optional()

function pinnedKey(der: Bytes, now: Date): PublicJwk {
  const { notBefore, notAfter, publicJwk } = parseCertificate(der)
  checkValidity("certificate of the list's signer", { nbf: toSeconds(notBefore), exp: toSeconds(notAfter) }, now)
  if (!publicJwk) throw new CheckError('unsupported_algorithm', "The list's signer has no P-256, P-384 or P-521 key.")
  return publicJwk
}

/** The payload of a list that one of `signers` signed, or certified the signer of. Publishers do not agree on `typ`. */
export async function verifyListSignature(jws: string, signers: Bytes[], now: Date): Promise<unknown> {
  const opened = decodeJwt(what, jws)
  checkAlgorithm(what, opened.header.alg)
  if (!criticalSchema.safeParse(opened.header.crit).success) {
    throw new CheckError('malformed', 'The trusted list has critical headers that are not supported.')
  }
  const verifyWith = async (key: PublicJwk) =>
    (await verifyOpenedJwt(jws, opened, { what, typ: [], schema: z.unknown(), key, now })).payload

  const chain = readX5c(what, opened.header)
  const pinned = signers.filter((signer) => !chain[0] || isSameBytes(chain[0], signer))
  if (pinned.length > 0) {
    return Promise.any(pinned.map(async (signer) => verifyWith(pinnedKey(signer, now)))).catch(
      ({ errors }: AggregateError) => Promise.reject(errors[0]),
    )
  }
  const certified = await validateChain(chain, signers, now).catch((cause: Error) => {
    throw new CheckError(
      'untrusted_chain',
      `The trusted list has another signer than the expected one. ${cause.message}`,
    )
  })
  return verifyWith(certified.publicJwk)
}
