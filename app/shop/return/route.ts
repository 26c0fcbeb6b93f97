import { browserEndpoint } from '@/lib/platform/http/endpoint'
import { finishCheck } from '@/lib/shop/finish-check'

export const GET = browserEndpoint('verifier', finishCheck)
