import { serveTcToken } from '@/lib/issuer/identity/eid/serve-tc-token'
import { browserEndpoint } from '@/lib/platform/http/endpoint'

export const GET = browserEndpoint('issuer', serveTcToken)
