import { notFound } from 'next/navigation'
import { config, type Role } from './config'

/** For pages: a node shows nothing of a role that it does not serve. */
export function requireRole(role: Role): void {
  if (!config().roles.includes(role)) notFound()
}
