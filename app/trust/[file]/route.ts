import { protocolEndpoint } from '@/lib/platform/http/endpoint'
import { publishAnchors } from '@/lib/registry/publish-anchors'

export const GET = protocolEndpoint<{ file: string }>('registry', (_request, { file }) => publishAnchors(file))
