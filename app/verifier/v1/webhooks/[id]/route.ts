import { apiEndpoint } from '@/lib/platform/http/endpoint'
import { removeWebhook } from '@/lib/verifier/webhooks/webhooks-api'

export const DELETE = apiEndpoint<{ id: string }>('verifier', (request, { id }) => removeWebhook(request, id))
