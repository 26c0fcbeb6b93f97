import type { Metadata } from 'next'
import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { requireVisitor } from '@/lib/accounts/require-visitor'
import { StaffFrame } from '@/lib/accounts/ui/staff/staff-frame'
import { requireRole } from '@/lib/platform/roles'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'
import { STAFF_PATH } from '@/lib/verifier/console/paths'
import { titled } from '@/lib/verifier/console/ui/page-metadata'
import { PartyReview } from '@/lib/verifier/console/ui/staff/party-review'
import { openParty } from '@/lib/verifier/relying-parties/review/open-party'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('parties')

export default async function PartyPage({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  requireRole('verifier')
  const { id } = await params
  const visitor = await requireVisitor('support', `${STAFF_PATH}/${encodeURIComponent(id)}`)
  const { party, owner } = (await openParty(visitor.account, id)) ?? notFound()
  return (
    <StaffFrame visitor={visitor} section="parties">
      <PageTitle title={party.name} />
      <PartyReview party={party} owner={owner} />
    </StaffFrame>
  )
}
