import { apiEndpoint } from '@/lib/platform/http/endpoint'
import { getRequest, removeRequest } from '@/lib/verifier/requests/requests-api'

export const GET = apiEndpoint<{ id: string }>('verifier', (request, { id }) => getRequest(request, id))
export const DELETE = apiEndpoint<{ id: string }>('verifier', (request, { id }) => removeRequest(request, id))
