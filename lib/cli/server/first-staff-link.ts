import { inviteStaff, listStaff } from '@/lib/accounts/staff/manage-staff'
import { config, PORTAL_ROLES, serves } from '@/lib/platform/config'

const DEMO_ADMIN = 'admin@tessera.example'

/** In demo mode, a new link at each start until some member of staff has enrolled. */
export async function firstStaffLink(): Promise<string | undefined> {
  if (config().mode !== 'demo' || !serves(PORTAL_ROLES)) return undefined
  if ((await listStaff()).some(({ enrolledAt }) => enrolledAt)) return undefined
  const link = await inviteStaff(DEMO_ADMIN, 'admin', new Date())
  return link && `To see the staff portal, enrol as ${DEMO_ADMIN}: ${link}`
}
