import { apiEndpoint } from '@/lib/platform/http/endpoint'
import { serveProgress } from '@/lib/verifier/page/page-calls'

export const GET = apiEndpoint<{ id: string }>('verifier', (_request, { id }) => serveProgress(id))
