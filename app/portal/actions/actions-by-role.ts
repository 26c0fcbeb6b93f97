import { accountActions } from '@/lib/accounts/actions/account-actions'
import type { Action } from '@/lib/accounts/actions/action'
import { issuerActions } from '@/lib/issuer/staff/issuer-actions'
import { PORTAL_ROLES, type Roles } from '@/lib/platform/config'
import { purgeAccount } from '@/lib/provider/portal/holder-actions'
import { portalActions } from '@/lib/provider/portal/portal-actions'
import { certificateActions } from '@/lib/verifier/certificates/certificate-actions'
import { consoleActions } from '@/lib/verifier/console/console-actions'
import { partyActions } from '@/lib/verifier/console/party-actions'
import { certifyHere } from './certify-here'

/** Everything that `POST /portal/actions/{name}` does, and on which nodes. */
export const ACTIONS_BY_ROLE: { role: Roles; actions: ReadonlyMap<string, Action> }[] = [
  { role: PORTAL_ROLES, actions: new Map(Object.entries({ ...accountActions, 'purge-account': purgeAccount })) },
  { role: 'provider', actions: portalActions },
  { role: 'issuer', actions: issuerActions },
  { role: 'verifier', actions: partyActions(certifyHere) },
  { role: 'verifier', actions: certificateActions(certifyHere) },
  { role: 'verifier', actions: consoleActions },
]
