import { browserEndpoint } from '@/lib/platform/http/endpoint'
import { exportData } from '@/lib/provider/portal/export-data'

export const GET = browserEndpoint('provider', exportData)
