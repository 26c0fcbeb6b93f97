import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'
import { startSession } from '@/lib/provider/session'

export const POST = protocolEndpoint('provider', startSession)
export const OPTIONS = preflight('provider')
