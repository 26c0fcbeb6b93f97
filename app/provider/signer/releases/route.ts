import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'
import { release } from '@/lib/protocol/wallet-backend/calls'
import { pinCall } from '@/lib/provider/serve-call'
import { releaseKeys } from '@/lib/signer/release-keys'

export const POST = protocolEndpoint('provider', pinCall(release, releaseKeys))
export const OPTIONS = preflight('provider')
