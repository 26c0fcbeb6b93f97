import { notFound } from 'next/navigation'
import { type Roles, serves } from './config'

/** For pages: a node shows nothing of a role that it does not serve. */
export function requireRole(role: Roles): void {
  if (!serves(role)) notFound()
}
