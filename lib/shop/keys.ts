import type { KeyPlan } from '@/lib/platform/keys/key-plan'
import { requireKey } from '@/lib/platform/keys/key-ring'
import { digestUnder } from '@/lib/platform/keys/keyed-digest'

export const COOKIE_KEY = 'shop/cookie'
export const DATA_KEY = 'shop/data'
export const PERSON_KEY = 'shop/person'
export const API_KEY_SEED = 'shop/api-key'

export const shopKeys = (): KeyPlan[] => [
  { purpose: COOKIE_KEY, kind: 'sealing' },
  { purpose: DATA_KEY, kind: 'sealing' },
  { purpose: PERSON_KEY, kind: 'digest' },
  { purpose: API_KEY_SEED, kind: 'digest' },
]

/** A real shop would read this from its own settings. Derived, it needs no setting up. */
export const shopApiKey = async (version?: number): Promise<string> =>
  `tsk_${await digestUnder(await requireKey(API_KEY_SEED, version), 'verifier API')}`
