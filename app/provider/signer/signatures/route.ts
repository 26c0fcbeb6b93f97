import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'
import { signatures } from '@/lib/protocol/wallet-backend/calls'
import { pinCall } from '@/lib/provider/serve-call'
import { signHashes } from '@/lib/signer/sign-hashes'

export const POST = protocolEndpoint('provider', pinCall(signatures, signHashes))
export const OPTIONS = preflight('provider')
