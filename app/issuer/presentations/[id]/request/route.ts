import { servePidRequest } from '@/lib/issuer/authorization/pid-presentation'
import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'

export const GET = protocolEndpoint<{ id: string }>('issuer', (_request, { id }) => servePidRequest(id))
export const OPTIONS = preflight('issuer')
