import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'
import { relay } from '@/lib/protocol/wallet-backend/relay-call'
import { relayRequest } from '@/lib/provider/relay/relay-request'
import { deviceCall } from '@/lib/provider/serve-call'

export const POST = protocolEndpoint('provider', deviceCall(relay, relayRequest))
export const OPTIONS = preflight('provider')
