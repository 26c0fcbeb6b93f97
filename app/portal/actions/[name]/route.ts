import { performAction } from '@/lib/accounts/actions/perform-action'
import { PORTAL_ROLES, serves } from '@/lib/platform/config'
import { apiEndpoint } from '@/lib/platform/http/endpoint'
import { ACTIONS_BY_ROLE } from '../actions-by-role'

export const POST = apiEndpoint<{ name: string }>(PORTAL_ROLES, (request, { name }) =>
  performAction(
    request,
    ACTIONS_BY_ROLE.find(({ role, actions }) => serves(role) && actions.has(name))?.actions.get(name),
  ),
)
