import { notFound, redirect } from 'next/navigation'
import { PORTAL_ROLES } from '@/lib/platform/config'
import { HttpError } from '@/lib/platform/http/http-error'
import { requireRole } from '@/lib/platform/roles'
import { checkAccess } from './access'
import { currentVisitor } from './sessions/cookie'
import type { Visitor } from './sessions/session'

/** For every signed-in page; a layout will not do, since Next.js can render a page without it. */
export async function requireVisitor(access: 'person' | 'support' | 'admin', returnTo: string): Promise<Visitor> {
  requireRole(PORTAL_ROLES)
  try {
    return checkAccess(await currentVisitor(), { access })
  } catch (error) {
    if (!(error instanceof HttpError)) throw error
    if (error.code === 'sign_in_needed') redirect(`/portal/sign-in?${new URLSearchParams({ next: returnTo })}`)
    notFound()
  }
}
