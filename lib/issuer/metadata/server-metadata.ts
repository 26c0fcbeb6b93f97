import { issuerIdentifier } from '@/lib/platform/identifiers'
import { PRE_AUTHORIZED_CODE } from '@/lib/protocol/openid4vci/credential-offer'
import { configurations } from '../configurations'
import { endpointUrl } from '../endpoints'

export const ACCEPTED_ALGORITHMS: string[] = ['ES256', 'ES384', 'ES512']

export async function serveServerMetadata(): Promise<Response> {
  return Response.json({
    issuer: issuerIdentifier(),
    challenge_endpoint: endpointUrl('session'),
    pushed_authorization_request_endpoint: endpointUrl('par'),
    require_pushed_authorization_requests: true,
    authorization_endpoint: endpointUrl('authorize'),
    authorization_response_iss_parameter_supported: true,
    token_endpoint: endpointUrl('token'),
    token_endpoint_auth_methods_supported: ['attest_jwt_client_auth'],
    client_attestation_signing_alg_values_supported: ACCEPTED_ALGORITHMS,
    client_attestation_pop_signing_alg_values_supported: ACCEPTED_ALGORITHMS,
    dpop_signing_alg_values_supported: ACCEPTED_ALGORITHMS,
    response_types_supported: ['code'],
    response_modes_supported: ['query'],
    grant_types_supported: ['authorization_code', 'refresh_token', PRE_AUTHORIZED_CODE],
    'pre-authorized_grant_anonymous_access_supported': true,
    code_challenge_methods_supported: ['S256'],
    scopes_supported: (await configurations()).map(({ id }) => id),
    authorization_details_types_supported: ['openid_credential'],
  })
}
