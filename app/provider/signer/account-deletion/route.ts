import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'
import { accountDeletion } from '@/lib/protocol/wallet-backend/calls'
import { deleteKeys } from '@/lib/provider/lifecycle/wallet-calls'
import { deviceCall } from '@/lib/provider/serve-call'

export const POST = protocolEndpoint('provider', deviceCall(accountDeletion, deleteKeys, { evenIfBlocked: true }))
export const OPTIONS = preflight('provider')
