import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'
import { removal } from '@/lib/protocol/wallet-backend/calls'
import { removeWallet } from '@/lib/provider/lifecycle/wallet-calls'
import { deviceCall } from '@/lib/provider/serve-call'

export const POST = protocolEndpoint('provider', deviceCall(removal, removeWallet, { evenIfBlocked: true }))
export const OPTIONS = preflight('provider')
