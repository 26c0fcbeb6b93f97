import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'
import { serveRequestObject } from '@/lib/verifier/exchange/serve-request-object'

export const GET = protocolEndpoint<{ id: string }>('verifier', (request, { id }) => serveRequestObject(request, id))
export const POST = GET
export const OPTIONS = preflight('verifier')
