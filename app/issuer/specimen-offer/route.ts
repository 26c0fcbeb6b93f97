import { offerSpecimen } from '@/lib/issuer/sources/specimen-offers'
import { browserEndpoint } from '@/lib/platform/http/endpoint'

export const POST = browserEndpoint('issuer', offerSpecimen)
