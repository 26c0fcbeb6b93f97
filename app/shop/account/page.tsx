import type { ReactNode } from 'react'
import { requireRole } from '@/lib/platform/roles'
import { erasureAddress, offersPseudonyms } from '@/lib/shop/checks'
import { signedInCustomer } from '@/lib/shop/customer-session'
import { Account, SignedOut } from '@/lib/ui/shop/account'

export default async function AccountPage(): Promise<ReactNode> {
  requireRole('verifier')
  const customer = await signedInCustomer(new Date())
  if (!customer) return <SignedOut withPseudonyms={offersPseudonyms()} />
  return <Account customer={customer} withPseudonyms={offersPseudonyms()} erasureUrl={erasureAddress()} />
}
