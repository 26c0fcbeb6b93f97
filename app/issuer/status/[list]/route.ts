import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'
import { publishStatusList } from '@/lib/platform/status/publish-status-list'

export const GET = protocolEndpoint<{ list: string }>('issuer', (request, { list }) =>
  publishStatusList('issuer', list, request),
)
export const OPTIONS = preflight('issuer')
