import type { KeyPlan } from '@/lib/platform/keys/key-plan'

export const SECRETS_KEY = 'accounts/secrets'
export const COOKIE_KEY = 'accounts/session-cookie'
export const CHALLENGE_KEY = 'accounts/challenge'

export const accountKeys = (): KeyPlan[] => [
  { purpose: SECRETS_KEY, kind: 'sealing' },
  { purpose: COOKIE_KEY, kind: 'sealing' },
  { purpose: CHALLENGE_KEY, kind: 'digest' },
]
