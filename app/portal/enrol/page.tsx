import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { PasswordLinkPage } from '@/lib/accounts/ui/password/password-link-page'
import { PORTAL_ROLES } from '@/lib/platform/config'
import { requireRole } from '@/lib/platform/roles'
import { titled } from '@/lib/ui/portal/frame/page-metadata'
import type { PageProps } from '@/lib/ui/portal/paths'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('enrol')

export default async function EnrolPage({ searchParams }: PageProps): Promise<ReactNode> {
  requireRole(PORTAL_ROLES)
  return <PasswordLinkPage page="enrol" query={await searchParams} />
}
