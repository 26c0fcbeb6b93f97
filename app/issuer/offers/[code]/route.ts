import { serveOffer } from '@/lib/issuer/offers/offer'
import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'

export const GET = protocolEndpoint<{ code: string }>('issuer', (_request, { code }) => serveOffer(code))
export const OPTIONS = preflight('issuer')
