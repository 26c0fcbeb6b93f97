import { z } from 'zod'
import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import { ENCRYPTIONS, encryptText } from '@/lib/formats/jose/jwe'
import { thumbprint } from '@/lib/formats/jose/jwk'
import { signJwt } from '@/lib/formats/jose/sign-jwt'
import { invalidField, invalidRequest, refusingAs } from '@/lib/platform/http/http-error'
import { readForm } from '@/lib/platform/http/read-body'
import { encryptionKeysSchema } from '@/lib/protocol/openid4vci/issuer-metadata'
import { REQUEST_OBJECT } from '@/lib/protocol/openid4vp/request-object'
import { asciiText, jsonText } from '@/lib/protocol/schemas'
import { credentialsFor } from '../certificates/credentials-for'
import { findRelyingParty } from '../relying-parties/relying-party'
import { exchangeClosed, type OpenExchange } from './exchange'

const names = z.array(z.string()).optional()

const metadataSchema = z.object({
  jwks: encryptionKeysSchema.optional(),
  authorization_encryption_alg_values_supported: names,
  authorization_encryption_enc_values_supported: names,
  request_object_encryption_alg_values_supported: names,
  request_object_encryption_enc_values_supported: names,
})

const formSchema = z.object({
  wallet_nonce: asciiText(512).optional(),
  wallet_metadata: jsonText(metadataSchema).optional(),
})

/** OpenID4VP 1.0, section 5.10: the request with the wallet's nonce signed in, encrypted if the wallet names a key. */
export async function tailorRequestObject(http: Request, open: OpenExchange, now: Date): Promise<string> {
  // Both parameters are optional, and so a body is.
  const form = http.headers.has('content-type') ? await readForm(http, formSchema) : {}
  const { wallet_nonce: nonce, wallet_metadata: metadata } = form
  const signed = nonce === undefined ? open.exchange.requestObject : await signAgain(open, nonce, now)
  return metadata?.jwks ? encrypt(signed, metadata) : signed
}

/** Under the certificate that the link names, which may have been renewed since. */
async function signAgain({ exchange, request }: OpenExchange, nonce: string, now: Date): Promise<string> {
  const party = await findRelyingParty(request.partyId)
  const signer = party && (await credentialsFor(party, request.question.intendedUse, now)).signer
  if (!signer || thumbprint(signer.publicJwk) !== exchange.signerKey) throw exchangeClosed(404)
  const { header, payload } = decodeJwt('request', exchange.requestObject)
  return signJwt({ ...header, typ: REQUEST_OBJECT }, { ...payload, wallet_nonce: nonce }, signer)
}

/** A wallet that asks for encryption never gets the request in the clear. */
function encrypt(signed: string, metadata: z.infer<typeof metadataSchema>): Promise<string> {
  const algs =
    metadata.request_object_encryption_alg_values_supported ?? metadata.authorization_encryption_alg_values_supported
  const encs =
    metadata.request_object_encryption_enc_values_supported ?? metadata.authorization_encryption_enc_values_supported
  const key = metadata.jwks?.[0]
  const enc = ENCRYPTIONS.find((ours) => encs?.includes(ours) ?? true)
  if (!key || !enc || algs?.includes('ECDH-ES') === false) {
    throw invalidField('wallet_metadata', `must offer an EC key for ECDH-ES with ${ENCRYPTIONS.join(' or ')}`)
  }
  return refusingAs(invalidRequest, () => encryptText(signed, key, enc, { cty: 'JWT' }))
}
