import { apiEndpoint } from '@/lib/platform/http/endpoint'
import { readRequest } from '@/lib/verifier/requests/read-request'

export const GET = apiEndpoint<{ id: string }>('verifier', (request, { id }) => readRequest(request, id))
