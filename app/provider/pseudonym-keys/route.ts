import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'
import { pseudonymKey } from '@/lib/protocol/wallet-backend/calls'
import { createPseudonymKey } from '@/lib/provider/pseudonyms/create-pseudonym-key'
import { pinCall } from '@/lib/provider/serve-call'

export const POST = protocolEndpoint('provider', pinCall(pseudonymKey, createPseudonymKey))
export const OPTIONS = preflight('provider')
