import { apiEndpoint } from '@/lib/platform/http/endpoint'
import { getDeliveries } from '@/lib/verifier/webhooks/webhooks-api'

export const GET = apiEndpoint<{ id: string }>('verifier', (request, { id }) => getDeliveries(request, id))
