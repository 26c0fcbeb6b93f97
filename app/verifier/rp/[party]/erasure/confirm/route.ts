import { erasureRoute } from '@/lib/verifier/erasure/endpoint/erasure-route'
import { confirm } from '@/lib/verifier/erasure/endpoint/steps'

export const POST = erasureRoute(confirm)
