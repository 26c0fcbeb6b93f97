import { CREDENTIAL_KEY } from '@/lib/issuer/keys'
import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'
import { publishStatusList } from '@/lib/platform/status/publish-status-list'

// Widespread SD-JWT VC libraries check a list with the key of the credential that names it, whatever the list's `x5c`.
export const GET = protocolEndpoint<{ list: string }>('issuer', (request, { list }) =>
  publishStatusList('issuer', list, request, CREDENTIAL_KEY),
)
export const OPTIONS = preflight('issuer')
