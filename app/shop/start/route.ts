import { browserEndpoint } from '@/lib/platform/http/endpoint'
import { startCheck } from '@/lib/shop/start-check'

export const POST = browserEndpoint('verifier', startCheck)
