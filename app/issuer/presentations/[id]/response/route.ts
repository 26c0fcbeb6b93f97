import { receivePid } from '@/lib/issuer/authorization/pid-presentation'
import { preflight, protocolEndpoint } from '@/lib/platform/http/endpoint'

export const POST = protocolEndpoint<{ id: string }>('issuer', (request, { id }) => receivePid(request, id))
export const OPTIONS = preflight('issuer')
