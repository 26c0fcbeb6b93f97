import { createCredentialNonce, issuerEndpoint } from '@/lib/issuer/nonces'
import { preflight } from '@/lib/platform/http/endpoint'

export const POST = issuerEndpoint(createCredentialNonce)
export const OPTIONS = preflight('issuer')
