import { issuerEndpoint, startSession } from '@/lib/issuer/nonces'
import { preflight } from '@/lib/platform/http/endpoint'

export const POST = issuerEndpoint(startSession)
export const OPTIONS = preflight('issuer')
