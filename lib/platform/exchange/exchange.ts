import { z } from 'zod'
import { randomToken } from '@/lib/formats/bytes'
import { type DecryptionKey, ENCRYPTIONS, generateDecryptionKey } from '@/lib/formats/jose/jwe'
import { signCertifiedJwt } from '@/lib/formats/jose/sign-jwt'
import type { CertifiedSigner } from '@/lib/formats/signer'
import { toSeconds } from '@/lib/formats/time'
import { type DcqlQuery, dcqlQuerySchema } from '@/lib/protocol/dcql/query'
import { clientIdOf, REQUEST_OBJECT, STATIC_WALLET } from '@/lib/protocol/openid4vp/request-object'
import { correspondenceSchema } from '@/lib/protocol/presentation-exchange/definition'
import { draftParameters } from '@/lib/protocol/presentation-exchange/draft-parameters'
import { REGISTRATION_FORMAT } from '@/lib/protocol/registration/registration-certificate'

// Asking a wallet for a presentation. The verifier does it, and so does the issuer.

const commonSchema = z.object({
  requestObject: z.string(),
  clientId: z.string(),
  nonce: z.string(),
  query: dcqlQuerySchema,
  /** Encoded, as the wallet hashes them. */
  transactionData: z.array(z.string()).optional(),
  /** Only where the query went out as a Presentation Definition. */
  correspondence: correspondenceSchema.optional(),
  key: z.custom<DecryptionKey>((value) => typeof value === 'object'),
})

/** What must be remembered between the question and the answer, which is posted to us or given to a page. */
export const exchangeSchema = z.union([
  commonSchema.extend({ responseUri: z.string(), state: z.string() }),
  commonSchema.extend({ origin: z.string() }),
])

export type Exchange = z.infer<typeof exchangeSchema>

const JOSE_ALGORITHMS = ['ES256', 'ES384', 'ES512']
const COSE_ALGORITHMS = [-7, -9, -35, -36]

export const FORMATS_SUPPORTED = {
  'dc+sd-jwt': { 'sd-jwt_alg_values': JOSE_ALGORITHMS, 'kb-jwt_alg_values': JOSE_ALGORITHMS },
  mso_mdoc: { issuerauth_alg_values: COSE_ALGORITHMS, deviceauth_alg_values: COSE_ALGORITHMS },
}

export type Question = {
  signer: CertifiedSigner
  registration: string | undefined
  /** Where the entity configuration is, if the registration does not say. */
  entityId?: string
  query: DcqlQuery
  transactionData?: string[]
  /** `origin` is that of the page which calls the Digital Credentials API. */
  answerTo: { responseUri: string } | { origin: string }
  /** Asks in Presentation Exchange. The Digital Credentials API has no such profile. */
  asDefinition?: { purpose: string | undefined }
  expiresAt: Date
  now: Date
}

/** Signs an OpenID4VP request, with a nonce and an encryption key of its own. */
export async function startExchange(question: Question): Promise<Exchange> {
  const { signer, registration, query, transactionData, answerTo, asDefinition, expiresAt, now } = question
  const key = await generateDecryptionKey()
  const certificate = signer.chain[0] as Uint8Array
  const nonce = randomToken()
  const address = 'origin' in answerTo ? answerTo : { ...answerTo, state: randomToken(16) }
  const verifierInfo = registration ? [{ format: REGISTRATION_FORMAT, data: registration }] : undefined

  const draft =
    asDefinition && 'responseUri' in answerTo
      ? draftParameters({ ...asDefinition, ...answerTo, query, certificate, key: key.publicJwk, verifierInfo })
      : undefined
  const parameters = draft?.parameters ?? {
    client_id: clientIdOf(certificate),
    dcql_query: query,
    client_metadata: {
      jwks: { keys: [key.publicJwk] },
      encrypted_response_enc_values_supported: ENCRYPTIONS,
      vp_formats_supported: FORMATS_SUPPORTED,
    },
    verifier_info: verifierInfo,
  }
  const claims = {
    aud: STATIC_WALLET,
    iat: toSeconds(now),
    exp: toSeconds(expiresAt),
    response_type: 'vp_token',
    ...('origin' in address
      ? { response_mode: 'dc_api.jwt', expected_origins: [address.origin] }
      : { response_mode: 'direct_post.jwt', response_uri: address.responseUri, state: address.state }),
    nonce,
    transaction_data: transactionData,
    entity_id: question.entityId,
    ...parameters,
  }
  const requestObject = await signCertifiedJwt(REQUEST_OBJECT, claims, signer)
  const { client_id: clientId } = parameters
  const correspondence = draft?.correspondence
  return { requestObject, clientId, nonce, query, transactionData, correspondence, key, ...address }
}

export function requestLink({ clientId }: Exchange, requestUri: string, method?: 'get' | 'post'): string {
  const parameters = { client_id: clientId, request_uri: requestUri }
  return `openid4vp://?${new URLSearchParams(method === 'post' ? { ...parameters, request_uri_method: method } : parameters)}`
}

export const requestObjectResponse = ({ requestObject }: Pick<Exchange, 'requestObject'>): Response =>
  new Response(requestObject, { headers: { 'content-type': `application/${REQUEST_OBJECT}` } })
