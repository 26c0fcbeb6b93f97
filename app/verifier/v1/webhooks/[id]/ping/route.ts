import { apiEndpoint } from '@/lib/platform/http/endpoint'
import { postPing } from '@/lib/verifier/webhooks/webhooks-api'

export const POST = apiEndpoint<{ id: string }>('verifier', (request, { id }) => postPing(request, id))
