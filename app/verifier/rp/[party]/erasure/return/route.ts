import { erasureRoute } from '@/lib/verifier/erasure/endpoint/erasure-route'
import { takeIdentification } from '@/lib/verifier/erasure/endpoint/steps'

export const GET = erasureRoute(takeIdentification)
