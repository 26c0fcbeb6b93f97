import { sourceApi } from '@/lib/issuer/sources/source-api-description'
import { serves } from '@/lib/platform/config'
import { VERSION } from '@/lib/platform/version'
import { openApiDocument } from '@/lib/protocol/openapi/openapi-document'
import { verifierApi } from '@/lib/verifier/openapi/verifier-api'

/** Describes the APIs that this node serves. */
export function apiDocument(): object {
  const apis = [...(serves('verifier') ? [verifierApi()] : []), ...(serves('issuer') ? [sourceApi()] : [])]
  return openApiDocument(apis, VERSION)
}
