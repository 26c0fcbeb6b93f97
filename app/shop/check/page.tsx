import type { ReactNode } from 'react'
import { requireRole } from '@/lib/platform/roles'
import { loadSession } from '@/lib/shop/browser-session'
import { CheckResult } from '@/lib/ui/shop/check-result'

type Props = { searchParams: Promise<Record<string, string | string[] | undefined>> }

export default async function CheckPage({ searchParams }: Props): Promise<ReactNode> {
  requireRole('verifier')
  const { problem, ref } = await searchParams
  if (problem === 'other_browser' || problem === 'unavailable') return <CheckResult problem={problem} />

  const session = await loadSession(ref?.toString())
  return <CheckResult check={session?.outcome && { check: session.check, ...session.outcome }} />
}
