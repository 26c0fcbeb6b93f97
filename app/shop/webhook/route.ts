import { apiEndpoint } from '@/lib/platform/http/endpoint'
import { receiveWebhook } from '@/lib/shop/receive-webhook'

export const POST = apiEndpoint('verifier', receiveWebhook)
