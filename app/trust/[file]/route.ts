import { protocolEndpoint } from '@/lib/platform/http/endpoint'
import { publishFile } from '@/lib/registry/publish/publish-file'

export const GET = protocolEndpoint<{ file: string }>('registry', (_request, { file }) => publishFile(file))
