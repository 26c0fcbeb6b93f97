import { serveServerMetadata } from '@/lib/issuer/metadata/server-metadata'
import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'

export const GET = protocolEndpoint('issuer', serveServerMetadata)
export const OPTIONS = preflight('issuer')
