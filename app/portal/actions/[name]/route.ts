import { performAction } from '@/lib/accounts/actions/perform-action'
import { issuerActions } from '@/lib/issuer/staff/issuer-actions'
import { config } from '@/lib/platform/config'
import { apiEndpoint } from '@/lib/platform/http/endpoint'
import { portalActions } from '@/lib/provider/portal/portal-actions'

export const POST = apiEndpoint<{ name: string }>('provider', (request, { name }) =>
  performAction(
    request,
    portalActions.get(name) ?? (config().roles.includes('issuer') ? issuerActions.get(name) : undefined),
  ),
)
