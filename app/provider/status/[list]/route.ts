import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'
import { publishStatusList } from '@/lib/platform/status/publish-status-list'

export const GET = protocolEndpoint<{ list: string }>('provider', (request, { list }) =>
  publishStatusList('provider', list, request),
)
export const OPTIONS = preflight('provider')
