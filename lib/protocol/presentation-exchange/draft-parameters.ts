import { randomToken } from '@/lib/formats/bytes'
import type { DecryptionKey } from '@/lib/formats/jose/jwe'
import { parseCertificate } from '@/lib/formats/x509/certificate'
import type { DcqlQuery } from '../dcql/query'
import { clientIdOf } from '../openid4vp/request-object'
import type { Correspondence } from './definition'
import { DRAFT_FORMATS, queryToDefinition } from './query-to-definition'

type Question = {
  query: DcqlQuery
  purpose: string | undefined
  certificate: Uint8Array
  responseUri: string
  key: DecryptionKey['publicJwk']
  verifierInfo: object[] | undefined
}

/**
 * Wallets up to draft 21 know a verifier by a DNS name, and answer only to that host. For a certificate that does not
 * name it there is the hash, which came with draft 25, the last to have Presentation Exchange.
 */
function clientOf({ certificate, responseUri }: Question): { client_id: string; client_id_scheme?: string } {
  const { hostname } = new URL(responseUri)
  return parseCertificate(certificate).dnsNames.includes(hostname)
    ? { client_id: hostname, client_id_scheme: 'x509_san_dns' }
    : { client_id: clientIdOf(certificate) }
}

/** The request parameters in which the drafts of OpenID4VP, and ISO 18013-7 Annex B, differ from 1.0. */
export function draftParameters(question: Question): {
  parameters: { client_id: string; [name: string]: unknown }
  correspondence: Correspondence
} {
  const { query, purpose, key, verifierInfo } = question
  const { definition, correspondence } = queryToDefinition(query, { id: randomToken(16), purpose })
  const parameters = {
    ...clientOf(question),
    presentation_definition: definition,
    client_metadata: {
      jwks: { keys: [key] },
      authorization_encrypted_response_alg: key.alg,
      authorization_encrypted_response_enc: 'A256GCM',
      vp_formats: DRAFT_FORMATS,
      // At the top, wallets that tell the version by the parameters would take this for 1.0 and refuse the mixture.
      verifier_info: verifierInfo,
    },
  }
  return { parameters, correspondence }
}
