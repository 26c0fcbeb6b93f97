import { browserEndpoint } from '@/lib/platform/http/endpoint'
import { signOut } from '@/lib/shop/customer-session'

export const POST = browserEndpoint('verifier', signOut)
