import { finishVisit } from '@/lib/issuer/authorization/remote-identification'
import { browserEndpoint } from '@/lib/platform/http/endpoint'

export const GET = browserEndpoint('issuer', finishVisit)
