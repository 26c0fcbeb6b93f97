import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'
import { issuerKeys } from '@/lib/protocol/wallet-backend/calls'
import { createIssuerLink } from '@/lib/provider/attestations/issuer-links'
import { pinCall } from '@/lib/provider/serve-call'

export const POST = protocolEndpoint('provider', pinCall(issuerKeys, createIssuerLink))
export const OPTIONS = preflight('provider')
