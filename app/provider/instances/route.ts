import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'
import { activate } from '@/lib/provider/activation/activate'

export const POST = protocolEndpoint('provider', activate)
export const OPTIONS = preflight('provider')
