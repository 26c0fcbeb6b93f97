import type { ReactNode } from 'react'
import { requireRole } from '@/lib/platform/roles'
import { currentCheck } from '@/lib/shop/current-check'
import { CheckResult } from '@/lib/ui/shop/check-result'
import { PendingCheck } from '@/lib/ui/shop/pending-check'

type Props = { searchParams: Promise<Record<string, string | string[] | undefined>> }

export default async function CheckPage({ searchParams }: Props): Promise<ReactNode> {
  requireRole('verifier')
  const { problem, ref } = await searchParams
  if (problem === 'other_browser' || problem === 'unavailable') return <CheckResult problem={problem} />

  const check = await currentCheck(ref?.toString())
  return check?.status === 'pending' ? <PendingCheck check={check} /> : <CheckResult check={check} />
}
