import {
  ArrowUpRight,
  CircleAlert,
  CircleDashed,
  Eraser,
  Flag,
  Hand,
  History,
  LogIn,
  type LucideIcon,
  Pause,
  Play,
  Plus,
  RefreshCw,
  ShieldOff,
  Trash2,
  VenetianMask,
} from 'lucide-react'
import type { LogEntry } from '@/lib/wallet/log/log'
import type { Tone } from '../../kit/tone'

const COMPLETED = {
  presentation: ArrowUpRight,
  issuance: Plus,
  refill: RefreshCw,
  suspension: Pause,
  resumption: Play,
  pseudonym_registration: VenetianMask,
  pseudonym_sign_in: LogIn,
  pseudonym_deletion: Trash2,
  erasure: Eraser,
}

type EventKey =
  | `events.${keyof typeof COMPLETED}.${LogEntry['outcome']}`
  | 'events.confirmed'
  | 'events.deletion'
  | 'events.notDeleted'
  | 'events.revocation'
  | 'events.erasureStarted'
  | 'events.report'
  | 'events.other'

/** Revocations are logged only once they are done. */
export function eventOf({ type, outcome, transactions, erasure }: LogEntry): EventKey {
  if (type === 'report' || type === 'other') return `events.${type}`
  if (type === 'erasure' && outcome === 'unfinished' && erasure?.way !== 'endpoint') return 'events.erasureStarted'
  if (transactions?.length && outcome === 'completed') return 'events.confirmed'
  if (type === 'deletion' && outcome !== 'completed') return 'events.notDeleted'
  return type === 'deletion' || type === 'revocation' ? `events.${type}` : `events.${type}.${outcome}`
}

export function entryLook({ type, outcome }: LogEntry): { icon: LucideIcon; tone: Tone } {
  if (type === 'deletion' || type === 'pseudonym_deletion')
    return { icon: Trash2, tone: outcome === 'failed' ? 'bad' : 'plain' }
  if (type === 'revocation') return { icon: ShieldOff, tone: 'bad' }
  if (type === 'report') return { icon: Flag, tone: 'warn' }
  if (type === 'other') return { icon: History, tone: 'plain' }
  if (outcome === 'failed') return { icon: CircleAlert, tone: 'bad' }
  if (outcome === 'declined') return { icon: Hand, tone: 'plain' }
  if (outcome === 'unfinished') return { icon: CircleDashed, tone: 'warn' }
  return { icon: COMPLETED[type], tone: type === 'presentation' || type === 'erasure' ? 'good' : 'info' }
}
