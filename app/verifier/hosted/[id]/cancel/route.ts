import { browserEndpoint } from '@/lib/platform/http/endpoint'
import { cancelFromPage } from '@/lib/verifier/page/page-calls'

export const POST = browserEndpoint<{ id: string }>('verifier', (_request, { id }) => cancelFromPage(id))
