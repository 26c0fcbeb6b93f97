import { apiEndpoint } from '@/lib/platform/http/endpoint'
import { getErasure } from '@/lib/verifier/erasure/erasures-api'

export const GET = apiEndpoint<{ id: string }>('verifier', (request, { id }) => getErasure(request, id))
