import { receiveHolderRequest } from '@/lib/issuer/lifecycle/holder-request'
import { issuerEndpoint } from '@/lib/issuer/nonces'
import { preflight } from '@/lib/platform/http/endpoint'

export const POST = issuerEndpoint(receiveHolderRequest)
export const OPTIONS = preflight('issuer')
