import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'
import { batchKeys } from '@/lib/protocol/wallet-backend/calls'
import { createBatchKeys } from '@/lib/provider/attestations/create-batch-keys'
import { pinCall } from '@/lib/provider/serve-call'

export const POST = protocolEndpoint('provider', pinCall(batchKeys, createBatchKeys))
export const OPTIONS = preflight('provider')
