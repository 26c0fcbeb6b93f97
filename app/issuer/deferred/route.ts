import { issueDeferred } from '@/lib/issuer/credential/deferred'
import { issuerEndpoint } from '@/lib/issuer/nonces'
import { preflight } from '@/lib/platform/http/endpoint'

export const POST = issuerEndpoint(issueDeferred)
export const OPTIONS = preflight('issuer')
