import { PORTAL_ROLES } from '@/lib/platform/config'
import { browserEndpoint } from '@/lib/platform/http/endpoint'
import { exportData } from '@/lib/provider/portal/export-data'
import { exportParties } from '@/lib/verifier/relying-parties/export-parties'

export const GET = browserEndpoint(PORTAL_ROLES, (request) => exportData(request, exportParties))
