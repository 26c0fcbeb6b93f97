import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'
import { setNewPin } from '@/lib/provider/lifecycle/wallet-calls'

export const POST = protocolEndpoint('provider', setNewPin)
export const OPTIONS = preflight('provider')
