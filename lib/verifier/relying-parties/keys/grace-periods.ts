import { DAY, HOUR } from '@/lib/formats/time'

export const GRACE_PERIODS = ['none', 'hour', 'day', 'week'] as const

/** How long a rotated key goes on working. */
export const GRACE_SECONDS: Record<(typeof GRACE_PERIODS)[number], number> = {
  none: 0,
  hour: HOUR,
  day: DAY,
  week: 7 * DAY,
}
