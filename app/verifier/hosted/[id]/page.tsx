import type { Metadata } from 'next'
import { redirect } from 'next/navigation'
import type { ReactNode } from 'react'
import { requireRole } from '@/lib/platform/roles'
import { HostedPage } from '@/lib/ui/hosted/hosted-page'
import { translator } from '@/lib/ui/i18n/catalogue'
import { hostedView } from '@/lib/verifier/page/page-view'

export const dynamic = 'force-dynamic'

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await translator('hosted'))('service'), robots: { index: false } }
}

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  requireRole('verifier')
  const view = await hostedView((await params).id, new Date())
  if (view?.progress.redirect_uri) redirect(view.progress.redirect_uri)
  return <HostedPage view={view} />
}
