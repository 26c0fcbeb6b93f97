import { postEvent } from '@/lib/issuer/sources/source-api'
import { apiEndpoint } from '@/lib/platform/http/endpoint'

export const POST = apiEndpoint('issuer', postEvent)
