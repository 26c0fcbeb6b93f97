import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'
import { checkIn } from '@/lib/protocol/wallet-backend/calls'
import { reportStanding } from '@/lib/provider/lifecycle/wallet-calls'
import { deviceCall } from '@/lib/provider/serve-call'

export const POST = protocolEndpoint('provider', deviceCall(checkIn, reportStanding))
export const OPTIONS = preflight('provider')
