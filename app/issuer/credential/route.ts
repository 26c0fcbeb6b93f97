import { issueBatch } from '@/lib/issuer/credential/issue-batch'
import { issuerEndpoint } from '@/lib/issuer/nonces'
import { preflight } from '@/lib/platform/http/endpoint'

export const POST = issuerEndpoint(issueBatch)
export const OPTIONS = preflight('issuer')
