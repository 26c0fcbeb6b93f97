import { ArrowUpRight, CircleAlert, CircleDashed, Hand, type LucideIcon, Plus, RefreshCw } from 'lucide-react'
import type { LogEntry } from '@/lib/wallet/log/log'
import type { Tone } from '../../kit/tone'

const COMPLETED = { presentation: ArrowUpRight, issuance: Plus, refill: RefreshCw }

export function entryLook({ type, outcome }: LogEntry): { icon: LucideIcon; tone: Tone } {
  if (outcome === 'failed') return { icon: CircleAlert, tone: 'bad' }
  if (outcome === 'declined') return { icon: Hand, tone: 'plain' }
  if (outcome === 'unfinished') return { icon: CircleDashed, tone: 'warn' }
  return { icon: COMPLETED[type], tone: type === 'presentation' ? 'good' : 'info' }
}
