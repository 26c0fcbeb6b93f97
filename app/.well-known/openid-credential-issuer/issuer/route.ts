import { serveIssuerMetadata } from '@/lib/issuer/metadata/issuer-metadata'
import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'

export const GET = protocolEndpoint('issuer', serveIssuerMetadata)
export const OPTIONS = preflight('issuer')
