import type { ReactNode } from 'react'
import { requireRole } from '@/lib/platform/roles'
import { loadSession } from '@/lib/shop/browser-session'
import { findCustomer } from '@/lib/shop/customers'
import { CheckResult } from '@/lib/ui/shop/check-result'

type Props = { searchParams: Promise<Record<string, string | string[] | undefined>> }

export default async function CheckPage({ searchParams }: Props): Promise<ReactNode> {
  requireRole('verifier')
  const { problem, ref } = await searchParams
  if (problem === 'other_browser' || problem === 'unavailable') return <CheckResult problem={problem} />

  const session = await loadSession(ref?.toString())
  const hasAccount = session?.customerId !== undefined
  // The cookie outlives an erasure, and must not go on showing what was erased.
  const isErased = session?.customerId && !(await findCustomer({ id: session.customerId }))
  if (!session?.outcome || isErased) return <CheckResult />
  return <CheckResult check={{ check: session.check, hasAccount, ...session.outcome }} />
}
