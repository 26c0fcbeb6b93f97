import { apiEndpoint } from '@/lib/platform/http/endpoint'
import { getWebhooks, postWebhook } from '@/lib/verifier/webhooks/webhooks-api'

export const GET = apiEndpoint('verifier', getWebhooks)
export const POST = apiEndpoint('verifier', postWebhook)
