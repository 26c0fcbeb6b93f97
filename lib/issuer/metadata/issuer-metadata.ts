import { ENCRYPTIONS } from '@/lib/formats/jose/jwe'
import { signCertifiedJwt } from '@/lib/formats/jose/sign-jwt'
import { DAY, toSeconds } from '@/lib/formats/time'
import { preferredType } from '@/lib/platform/http/accept'
import { issuerIdentifier } from '@/lib/platform/identifiers'
import { decryptionKey } from '@/lib/platform/keys/decryption-key'
import { certifiedKey } from '@/lib/platform/keys/signing-key'
import { SIGNED_METADATA } from '@/lib/protocol/openid4vci/issuer-metadata'
import { REGISTRATION_FORMAT } from '@/lib/protocol/registration/registration-certificate'
import { type Configuration, configurations, needsKeyAttestation } from '../configurations'
import { endpointUrl } from '../endpoints'
import { METADATA_KEY, REQUEST_DECRYPTION_KEY } from '../keys'
import { ISSUING_AUTHORITY } from '../pid/pid-attributes'
import { BATCH_SIZE, REFILL_THRESHOLD } from '../pid/pid-policy'
import { registrationFor } from '../registrations'
import { ACCEPTED_ALGORITHMS } from './server-metadata'

const COSE_ES256 = -7

const BY_FORMAT = {
  'dc+sd-jwt': { cryptographic_binding_methods_supported: ['jwk'], credential_signing_alg_values_supported: ['ES256'] },
  mso_mdoc: {
    cryptographic_binding_methods_supported: ['cose_key'],
    credential_signing_alg_values_supported: [COSE_ES256],
  },
}

function describeConfiguration(configuration: Configuration): object {
  const { id, format, display, claims, type } = configuration
  const proofType = { proof_signing_alg_values_supported: ACCEPTED_ALGORITHMS }
  const attested = { ...proofType, key_attestations_required: {} }
  return {
    ...format,
    ...BY_FORMAT[format.format],
    scope: id,
    // Ours: tells a wallet's catalogue that asking for it is no use.
    offer_required: type && true,
    proof_types_supported: needsKeyAttestation(configuration)
      ? { jwt: attested, attestation: attested }
      : { jwt: proofType },
    credential_metadata: {
      display,
      claims,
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
    deferred_credential_endpoint: endpointUrl('deferred'),
    notification_endpoint: endpointUrl('notification'),
    holder_request_endpoint: endpointUrl('holder-request'),
    batch_credential_issuance: { batch_size: BATCH_SIZE },
    credential_request_encryption: { jwks: { keys: [publicJwk] }, ...encryption },
    credential_response_encryption: { alg_values_supported: ['ECDH-ES'], ...encryption },
    display: [{ locale: 'en', name: ISSUING_AUTHORITY }],
    issuer_info: [{ format: REGISTRATION_FORMAT, data: await registrationFor('issuance') }],
    credential_configurations_supported: Object.fromEntries(
      (await configurations()).map((configuration) => [configuration.id, describeConfiguration(configuration)]),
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
