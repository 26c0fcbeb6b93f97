import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { requireRole } from '@/lib/platform/roles'
import { ErasurePage } from '@/lib/ui/erasure/erasure-page'
import { PROBLEMS } from '@/lib/ui/erasure/erasure-view'
import { translator } from '@/lib/ui/i18n/catalogue'
import { erasureView } from '@/lib/verifier/erasure/endpoint/page-view'

export const dynamic = 'force-dynamic'

type Props = { params: Promise<{ party: string }>; searchParams: Promise<Record<string, unknown>> }

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await translator('erasure'))('service'), robots: { index: false } }
}

export default async function Page({ params, searchParams }: Props): Promise<ReactNode> {
  requireRole('verifier')
  const { problem } = await searchParams
  const view = await erasureView((await params).party, new Date())
  return <ErasurePage view={view} problem={PROBLEMS.find((known) => known === problem)} />
}
