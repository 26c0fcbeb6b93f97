import { apiEndpoint } from '@/lib/platform/http/endpoint'
import { postOutcome } from '@/lib/verifier/erasure/erasures-api'

export const POST = apiEndpoint<{ id: string }>('verifier', (request, { id }) => postOutcome(request, id))
