import { erasureRoute } from '@/lib/verifier/erasure/endpoint/erasure-route'
import { leave } from '@/lib/verifier/erasure/endpoint/steps'

export const POST = erasureRoute(leave)
