import {
  type DcqlQuery,
  type DifPresentationExchangeDefinitionV2,
  MdocDeviceResponse,
  type VerifiablePresentation,
  type X509Certificate,
} from '@credo-ts/core'
import {
  OpenId4VcVerificationSessionState,
  type OpenId4VcVerifierApi,
  type OpenId4VpVersion,
} from '@credo-ts/openid4vc'

export const VERIFIER_ID = 'shop'

/** By default as HAIP has it. A `definition` needs one of the drafts as its `version`. */
export type RequestOptions = {
  query?: object
  definition?: object
  version?: OpenId4VpVersion
  prefix?: 'x509_hash' | 'x509_san_dns'
  responseMode?: 'direct_post.jwt' | 'direct_post'
}

export type Asked = { id: string; link: string }

export type Result = {
  state: `${OpenId4VcVerificationSessionState}`
  error?: string
  /** What each verified presentation disclosed; an mdoc's by namespace. */
  claims?: unknown[]
  /** Both messages as they went over the wire, but for signature and encryption. */
  request: {
    client_id: string
    nonce: string
    state: string
    response_mode: string
    response_uri: string
    client_metadata: { jwks: { keys: object[] } }
  }
  /** The token is text if it came in a plain form. */
  response?: { vp_token: Record<string, string[]> | string }
}

export async function createRequest(
  api: OpenId4VcVerifierApi,
  certificate: X509Certificate,
  { query, definition, version = 'v1', prefix = 'x509_hash', responseMode = 'direct_post.jwt' }: RequestOptions,
): Promise<Asked> {
  const { authorizationRequest, verificationSession } = await api.createAuthorizationRequest({
    verifierId: VERIFIER_ID,
    requestSigner: { method: 'x5c', x5c: [certificate], clientIdPrefix: prefix },
    version,
    responseMode,
    dcql: query && { query: query as DcqlQuery },
    presentationExchange: definition && { definition: definition as DifPresentationExchangeDefinitionV2 },
  })
  return { id: verificationSession.id, link: authorizationRequest }
}

function claimsOf(presentation: VerifiablePresentation): unknown {
  if (presentation instanceof MdocDeviceResponse) return presentation.documents[0]?.issuerSignedNamespaces
  return 'prettyClaims' in presentation ? presentation.prettyClaims : undefined
}

export async function readResult(api: OpenId4VcVerifierApi, id: string): Promise<Result> {
  const { state, errorMessage, requestPayload, authorizationResponsePayload } = await api.getVerificationSessionById(id)
  const result = { state, error: errorMessage, request: requestPayload, response: authorizationResponsePayload }
  if (state !== OpenId4VcVerificationSessionState.ResponseVerified) return result as Result

  const { dcql, presentationExchange } = await api.getVerifiedAuthorizationResponse(id)
  const presentations = presentationExchange?.presentations ?? Object.values(dcql?.presentations ?? {}).flat()
  return { ...result, claims: presentations.map(claimsOf) } as Result
}
