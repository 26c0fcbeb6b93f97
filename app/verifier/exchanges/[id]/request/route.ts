import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'
import { serveRequestObject } from '@/lib/verifier/exchange/serve-request-object'

export const GET = protocolEndpoint<{ id: string }>('verifier', (_request, { id }) => serveRequestObject(id))
export const OPTIONS = preflight('verifier')
