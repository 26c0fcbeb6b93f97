import type { KeyPlan } from '@/lib/platform/keys/key-plan'
import { keyedDigest } from '@/lib/platform/keys/keyed-digest'

export const COOKIE_KEY = 'shop/cookie'
export const DATA_KEY = 'shop/data'
export const PERSON_KEY = 'shop/person'
const API_KEY_SEED = 'shop/api-key'

export const shopKeys = (): KeyPlan[] => [
  { purpose: COOKIE_KEY, kind: 'sealing' },
  { purpose: DATA_KEY, kind: 'sealing' },
  { purpose: PERSON_KEY, kind: 'digest' },
  { purpose: API_KEY_SEED, kind: 'digest' },
]

/** A real shop would read this from its own settings. Derived, it needs no setting up. */
export const shopApiKey = async (): Promise<string> => `tsk_${await keyedDigest(API_KEY_SEED, 'verifier API')}`
