import { apiEndpoint } from '@/lib/platform/http/endpoint'
import { getErasures } from '@/lib/verifier/erasure/erasures-api'

export const GET = apiEndpoint('verifier', getErasures)
