import { apiEndpoint } from '@/lib/platform/http/endpoint'
import { createRequest } from '@/lib/verifier/requests/create-request'

export const POST = apiEndpoint('verifier', createRequest)
