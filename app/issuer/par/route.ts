import { pushAuthorization } from '@/lib/issuer/authorization/push-authorization'
import { issuerEndpoint } from '@/lib/issuer/nonces'
import { preflight } from '@/lib/platform/http/endpoint'

export const POST = issuerEndpoint(pushAuthorization)
export const OPTIONS = preflight('issuer')
