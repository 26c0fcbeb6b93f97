import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'
import { attestationRenewal } from '@/lib/protocol/wallet-backend/calls'
import { renewAttestations } from '@/lib/provider/attestations/issuer-links'
import { deviceCall } from '@/lib/provider/serve-call'

export const POST = protocolEndpoint('provider', deviceCall(attestationRenewal, renewAttestations))
export const OPTIONS = preflight('provider')
