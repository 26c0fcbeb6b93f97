import { apiEndpoint } from '@/lib/platform/http/endpoint'
import { apiDocument } from './api-document'

// It is public, and tools on other origins read it.
export const GET = apiEndpoint(['verifier', 'issuer'], async () =>
  Response.json(apiDocument(), { headers: { 'access-control-allow-origin': '*' } }),
)
