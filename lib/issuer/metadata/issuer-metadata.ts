import { ENCRYPTIONS } from '@/lib/formats/jose/jwe'
import { signCertifiedJwt } from '@/lib/formats/jose/sign-jwt'
import { DAY, toSeconds } from '@/lib/formats/time'
import { preferredType } from '@/lib/platform/http/accept'
import { issuerIdentifier } from '@/lib/platform/identifiers'
import { decryptionKey } from '@/lib/platform/keys/decryption-key'
import { certifiedKey } from '@/lib/platform/keys/signing-key'
import { SIGNED_METADATA } from '@/lib/protocol/openid4vci/issuer-metadata'
import { endpointUrl } from '../endpoints'
import { METADATA_KEY, REQUEST_DECRYPTION_KEY } from '../keys'
import { ISSUING_AUTHORITY, PID_ATTRIBUTES } from '../pid/pid-attributes'
import { CONFIGURATIONS, type Configuration } from '../pid/pid-configurations'
import { BATCH_SIZE, REFILL_THRESHOLD } from '../pid/pid-policy'
import { ACCEPTED_ALGORITHMS } from './server-metadata'

const PROOF_TYPE = { proof_signing_alg_values_supported: ACCEPTED_ALGORITHMS, key_attestations_required: {} }

const PID_DISPLAY = {
  locale: 'en',
  name: 'Digital ID',
  description: 'Proves who you are, or only how old you are.',
  background_color: '#142c73',
  text_color: '#ffffff',
}

function describeConfiguration(id: string, { metadata, pathOf }: Configuration): object {
  return {
    ...metadata,
    scope: id,
    proof_types_supported: { jwt: PROOF_TYPE, attestation: PROOF_TYPE },
    credential_metadata: {
      display: [PID_DISPLAY],
      claims: PID_ATTRIBUTES.map((attribute) => ({
        path: pathOf(attribute),
        mandatory: attribute.mandatory ?? false,
        display: [{ locale: 'en', name: attribute.label }],
      })),
      credential_reuse_policy: {
        id: 'arf_annex_ii',
        options: [{ details: ['once_only'], batch_size: BATCH_SIZE, reissue_trigger_unused: REFILL_THRESHOLD }],
      },
    },
  }
}

async function issuerMetadata(): Promise<object> {
  // Offered but not demanded: not every wallet can encrypt.
  const encryption = { enc_values_supported: ENCRYPTIONS, encryption_required: false }
  const { publicJwk } = await decryptionKey(REQUEST_DECRYPTION_KEY)
  return {
    credential_issuer: issuerIdentifier(),
    credential_endpoint: endpointUrl('credential'),
    nonce_endpoint: endpointUrl('nonce'),
    batch_credential_issuance: { batch_size: BATCH_SIZE },
    credential_request_encryption: { jwks: { keys: [publicJwk] }, ...encryption },
    credential_response_encryption: { alg_values_supported: ['ECDH-ES'], ...encryption },
    display: [{ locale: 'en', name: ISSUING_AUTHORITY }],
    credential_configurations_supported: Object.fromEntries(
      [...CONFIGURATIONS].map(([id, configuration]) => [id, describeConfiguration(id, configuration)]),
    ),
  }
}

export async function serveIssuerMetadata(request: Request): Promise<Response> {
  const metadata = await issuerMetadata()
  const type = preferredType(request, ['application/json', 'application/jwt'])
  const headers = { 'content-type': type, vary: 'Accept' }
  if (type === 'application/json') return Response.json(metadata, { headers })

  const now = new Date()
  const claims = {
    ...metadata,
    iss: issuerIdentifier(),
    sub: issuerIdentifier(),
    iat: toSeconds(now),
    exp: toSeconds(now) + DAY,
  }
  const signed = await signCertifiedJwt(SIGNED_METADATA, claims, await certifiedKey(METADATA_KEY, now))
  return new Response(signed, { headers })
}
