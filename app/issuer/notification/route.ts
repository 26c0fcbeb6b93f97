import { receiveNotification } from '@/lib/issuer/credential/receive-notification'
import { issuerEndpoint } from '@/lib/issuer/nonces'
import { preflight } from '@/lib/platform/http/endpoint'

export const POST = issuerEndpoint(receiveNotification)
export const OPTIONS = preflight('issuer')
