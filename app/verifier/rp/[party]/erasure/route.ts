import { beginErasure } from '@/lib/verifier/erasure/endpoint/begin'
import { erasureRoute } from '@/lib/verifier/erasure/endpoint/erasure-route'

export const GET = erasureRoute(beginErasure)
