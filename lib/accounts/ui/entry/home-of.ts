import type { Visitor } from '../../sessions/session'

export const homeOf = ({ account }: Visitor): string => (account.role === 'person' ? '/portal' : '/portal/staff')
