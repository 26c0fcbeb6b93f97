import { protocolEndpoint } from '@/lib/platform/http/endpoint'
import { publishIndex } from '@/lib/registry/publish/publish-file'

export const dynamic = 'force-dynamic'

export const GET = protocolEndpoint('registry', publishIndex)
