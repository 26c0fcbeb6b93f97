import { identify } from '@/lib/issuer/authorization/identify'
import { browserEndpoint } from '@/lib/platform/http/endpoint'

export const POST = browserEndpoint('issuer', identify)
