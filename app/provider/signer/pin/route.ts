import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'
import { pinChange } from '@/lib/protocol/wallet-backend/calls'
import { replacePin } from '@/lib/provider/lifecycle/wallet-calls'
import { pinCall } from '@/lib/provider/serve-call'

export const POST = protocolEndpoint('provider', pinCall(pinChange, replacePin))
export const OPTIONS = preflight('provider')
