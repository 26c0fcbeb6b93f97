import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'
import { serveEntityConfiguration } from '@/lib/verifier/erasure/entity-configuration'

export const GET = protocolEndpoint<{ party: string }>('verifier', (_request, { party }) =>
  serveEntityConfiguration(party, new Date()),
)
export const OPTIONS = preflight('verifier')
