import { CalendarClock, CalendarX, CircleCheck, CirclePause, type LucideIcon, ShieldOff } from 'lucide-react'
import type { CardView } from '@/lib/wallet/cards/card-view'
import type { Tone } from '../../kit/tone'

export const STATE_LOOKS: Record<CardView['state'], { icon: LucideIcon; tone: Tone }> = {
  issued: { icon: CalendarClock, tone: 'info' },
  valid: { icon: CircleCheck, tone: 'good' },
  suspended: { icon: CirclePause, tone: 'warn' },
  expired: { icon: CalendarX, tone: 'warn' },
  revoked: { icon: ShieldOff, tone: 'bad' },
}
