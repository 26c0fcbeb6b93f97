import { erasureRoute } from '@/lib/verifier/erasure/endpoint/erasure-route'
import { identify } from '@/lib/verifier/erasure/endpoint/steps'

export const POST = erasureRoute(identify)
