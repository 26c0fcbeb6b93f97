import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'
import { publishStatusList } from '@/lib/platform/status/publish-status-list'

export const GET = protocolEndpoint<{ list: string }>('registry', (request, { list }) =>
  publishStatusList('registry', list, request),
)
export const OPTIONS = preflight('registry')
