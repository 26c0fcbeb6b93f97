import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'
import { signatures } from '@/lib/protocol/wallet-backend/calls'
import { signAndAssociate } from '@/lib/provider/pseudonyms/sign-and-associate'
import { pinCall } from '@/lib/provider/serve-call'

export const POST = protocolEndpoint('provider', pinCall(signatures, signAndAssociate))
export const OPTIONS = preflight('provider')
