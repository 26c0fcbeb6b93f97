export const LOG_STATUSES = [
  'pending',
  'answered',
  'verified',
  'declined',
  'failed',
  'expired',
  'cancelled',
  'refused',
] as const

export type LogStatus = (typeof LOG_STATUSES)[number]

export const OPEN_STATUSES: LogStatus[] = ['pending', 'answered']
