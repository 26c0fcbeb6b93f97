import { Kms, type X509Certificate } from '@credo-ts/core'
import type {
  OpenId4VcIssuerApi,
  OpenId4VciChainedAuthorizationServerConfig,
  OpenId4VciCredentialRequestToCredentialMapperOptions,
  OpenId4VciSignCredentials,
} from '@credo-ts/openid4vc'
import { type Format, PID_CLAIMS, PID_TYPE } from './pid'

/**
 * `batch` signs its metadata and gives ten copies. `single` has no batch and signs no metadata.
 * `stranger` signs its credentials under an authority of its own.
 */
export type IssuerId = 'batch' | 'single' | 'stranger'

export type OfferOptions = {
  format: Format
  issuer?: IssuerId
  grant?: 'pre-authorized_code' | 'authorization_code'
  /** Asks for a code, which the offer's maker gets back. */
  txCode?: boolean
}

export type Offer = { link: string; txCode?: string }

export type Signers = Record<'issuer' | 'stranger', X509Certificate>

const LIFETIME_MS = 30 * 86_400_000
const CONFIGURATION_ID = { 'dc+sd-jwt': 'pid_sd_jwt', mso_mdoc: 'pid_mdoc' }

const attested = { proof_signing_alg_values_supported: ['ES256'], key_attestations_required: {} }
const credential_metadata = { display: [{ name: 'Credo ID', locale: 'en' }] }

/** One asks for a key proof that holds the key attestation, the other for the attestation alone. */
const CONFIGURATIONS = {
  pid_sd_jwt: {
    format: 'dc+sd-jwt' as const,
    vct: PID_TYPE['dc+sd-jwt'],
    scope: 'pid_sd_jwt',
    cryptographic_binding_methods_supported: ['jwk'],
    credential_signing_alg_values_supported: ['ES256'],
    proof_types_supported: { jwt: attested },
    credential_metadata,
  },
  pid_mdoc: {
    format: 'mso_mdoc' as const,
    doctype: PID_TYPE.mso_mdoc,
    scope: 'pid_mdoc',
    cryptographic_binding_methods_supported: ['cose_key'],
    credential_signing_alg_values_supported: [Kms.KnownCoseSignatureAlgorithms.ESP256],
    proof_types_supported: { attestation: attested },
    credential_metadata,
  },
}

export async function createIssuers(
  api: OpenId4VcIssuerApi,
  signers: Signers,
  signIn: OpenId4VciChainedAuthorizationServerConfig,
): Promise<void> {
  const common: Parameters<typeof api.createIssuer>[0] = {
    display: [{ name: 'Credo Issuer', locale: 'en' }],
    credentialConfigurationsSupported: CONFIGURATIONS,
    accessTokenSignerKeyType: { kty: 'EC', crv: 'P-256' },
    dpopSigningAlgValuesSupported: ['ES256'],
    authorizationServerConfigs: [signIn],
  }
  const batches = { ...common, batchCredentialIssuance: { batchSize: 10 } }
  await api.createIssuer({ ...batches, issuerId: 'batch', metadataSigner: { method: 'x5c', x5c: [signers.issuer] } })
  await api.createIssuer({ ...common, issuerId: 'single' })
  await api.createIssuer({ ...batches, issuerId: 'stranger' })
}

export async function createOffer(api: OpenId4VcIssuerApi, options: OfferOptions, signInUrl: string): Promise<Offer> {
  const { format, issuer = 'batch', grant, txCode } = options
  const { credentialOffer, issuanceSession } = await api.createCredentialOffer({
    issuerId: issuer,
    version: 'v1',
    credentialConfigurationIds: [CONFIGURATION_ID[format]],
    ...(grant === 'authorization_code'
      ? { authorizationCodeFlowConfig: { authorizationServerUrl: signInUrl } }
      : { preAuthorizedCodeFlowConfig: { txCode: txCode ? { input_mode: 'numeric', length: 6 } : undefined } }),
  })
  return { link: credentialOffer, txCode: issuanceSession.userPin }
}

/** One PID for each of the wallet's keys. */
export function describeCredentials(
  { credentialConfiguration, holderBinding, issuanceSession }: OpenId4VciCredentialRequestToCredentialMapperOptions,
  signers: Signers,
): OpenId4VciSignCredentials {
  const certificate = issuanceSession.issuerId === 'stranger' ? signers.stranger : signers.issuer
  const keys = holderBinding.keys.map(({ jwk }) => jwk)
  const validUntil = new Date(Date.now() + LIFETIME_MS)

  if (credentialConfiguration.format === 'mso_mdoc') {
    const docType = PID_TYPE.mso_mdoc
    const content = { docType, namespaces: { [docType]: PID_CLAIMS.mso_mdoc }, validityInfo: { validUntil } }
    const credentials = keys.map((holderKey) => ({ ...content, holderKey, issuerCertificate: certificate }))
    return { type: 'credentials', format: 'mso_mdoc', credentials }
  }

  const claims = PID_CLAIMS['dc+sd-jwt']
  const credentials = keys.map((jwk) => ({
    issuer: {
      method: 'x5c' as const,
      x5c: [certificate],
      issuer: issuanceSession.credentialOfferPayload.credential_issuer,
    },
    holder: { method: 'jwk' as const, jwk },
    payload: { ...claims, vct: PID_TYPE['dc+sd-jwt'], exp: Math.floor(validUntil.getTime() / 1000) },
    disclosureFrame: { _sd: Object.keys(claims) },
  }))
  return { type: 'credentials', format: 'dc+sd-jwt', credentials }
}
