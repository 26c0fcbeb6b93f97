import { apiEndpoint } from '@/lib/platform/http/endpoint'
import { answerFromPage } from '@/lib/verifier/page/page-calls'

export const POST = apiEndpoint<{ id: string }>('verifier', (request, { id }) => answerFromPage(request, id))
