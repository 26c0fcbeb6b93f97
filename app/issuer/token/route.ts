import { issuerEndpoint } from '@/lib/issuer/nonces'
import { issueTokens } from '@/lib/issuer/token/issue-tokens'
import { preflight } from '@/lib/platform/http/endpoint'

export const POST = issuerEndpoint(issueTokens)
export const OPTIONS = preflight('issuer')
