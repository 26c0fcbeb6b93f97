import { notFound } from 'next/navigation'
import { requireVisitor } from '@/lib/accounts/require-visitor'
import type { Visitor } from '@/lib/accounts/sessions/session'
import { requireRole } from '@/lib/platform/roles'
import type { PartyRecord } from '../relying-parties/party-record'
import { findOwnParty } from './own-party'

export type PartyPageProps = { params: Promise<{ party: string }> }

/** For every page about one party. Someone else's is not found. */
export async function requireParty(id: string, returnTo: string): Promise<{ visitor: Visitor; party: PartyRecord }> {
  requireRole('verifier')
  const visitor = await requireVisitor('person', returnTo)
  return { visitor, party: (await findOwnParty(visitor, id)) ?? notFound() }
}
