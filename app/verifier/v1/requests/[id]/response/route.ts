import { apiEndpoint } from '@/lib/platform/http/endpoint'
import { postResponse } from '@/lib/verifier/requests/requests-api'

export const POST = apiEndpoint<{ id: string }>('verifier', (request, { id }) => postResponse(request, id))
