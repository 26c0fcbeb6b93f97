import { putClaims } from '@/lib/issuer/sources/source-api'
import { apiEndpoint } from '@/lib/platform/http/endpoint'

export const PUT = apiEndpoint<{ id: string }>('issuer', (request, { id }) => putClaims(request, id))
