import { apiEndpoint } from '@/lib/platform/http/endpoint'
import { postRequest } from '@/lib/verifier/requests/requests-api'

export const POST = apiEndpoint('verifier', postRequest)
