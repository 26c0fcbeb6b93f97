import { HttpError } from '@/lib/platform/http/http-error'
import type { Visitor } from './sessions/session'

export type Requirement = {
  /**
   * - `password`: at least the first factor
   * - `factors`: may add a second factor, being either without one or freshly signed in
   * - `person`: both factors
   * - `support`, `admin`: both factors, and that role or a higher one
   */
  access: 'password' | 'factors' | 'person' | 'support' | 'admin'
  fresh?: true
}

export const signInNeeded = (): HttpError => new HttpError(401, 'sign_in_needed', 'Sign in first.')

/** The same whether it does not exist or is someone else's. */
export const notFound = (what: string): HttpError => new HttpError(404, 'not_found', `There is no such ${what}.`)

const RANK = { password: 0, factors: 0, person: 0, support: 1, admin: 2 }

export function checkAccess(visitor: Visitor | undefined, { access, fresh }: Requirement): Visitor {
  if (!visitor) throw signInNeeded()
  if (access === 'password' || (access === 'factors' && visitor.stage === 'needs_enrolment')) return visitor
  if (visitor.stage !== 'signed_in') throw signInNeeded()

  if (RANK[visitor.account.role] < RANK[access]) throw new HttpError(403, 'forbidden', `This needs the role ${access}.`)
  if ((fresh || access === 'factors') && !visitor.factorIsFresh) {
    throw new HttpError(403, 'fresh_factor_needed', 'Confirm with your second factor first.')
  }
  return visitor
}
