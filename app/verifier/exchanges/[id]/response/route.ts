import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'
import { receiveResponse } from '@/lib/verifier/exchange/receive-response'

export const POST = protocolEndpoint<{ id: string }>('verifier', (request, { id }) => receiveResponse(request, id))
export const OPTIONS = preflight('verifier')
