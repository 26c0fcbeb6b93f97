import type { KeyPlan } from '@/lib/platform/keys/key-plan'
import { keyedDigest } from '@/lib/platform/keys/keyed-digest'

export const COOKIE_KEY = 'shop/cookie'
const API_KEY_SEED = 'shop/api-key'

export const shopKeys = (): KeyPlan[] => [
  { purpose: COOKIE_KEY, kind: 'sealing' },
  { purpose: API_KEY_SEED, kind: 'digest' },
]

/** A real shop would read this from its own settings. Derived, it needs no setting up. */
export const shopApiKey = async (): Promise<string> => `tsk_${await keyedDigest(API_KEY_SEED, 'verifier API')}`
