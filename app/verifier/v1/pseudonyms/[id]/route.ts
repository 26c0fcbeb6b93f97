import { apiEndpoint } from '@/lib/platform/http/endpoint'
import { getPseudonym, removePseudonym } from '@/lib/verifier/pseudonyms/pseudonyms-api'

export const GET = apiEndpoint<{ id: string }>('verifier', (request, { id }) => getPseudonym(request, id))
export const DELETE = apiEndpoint<{ id: string }>('verifier', (request, { id }) => removePseudonym(request, id))
