import { config } from '@/lib/platform/config'
import type { KeyPlan } from '@/lib/platform/keys/key-plan'

export const PIN_DIGEST_KEY = 'signer/pin-digest'
export const SEED_KEY = 'signer/seed'
export const HANDLE_KEY = 'signer/handle'
export const WRAPPING_KEY = 'signer/wrapping'

export const signerKeys = (): KeyPlan[] => [
  { purpose: PIN_DIGEST_KEY, kind: 'digest' },
  { purpose: SEED_KEY, kind: 'sealing' },
  { purpose: HANDLE_KEY, kind: 'sealing' },
  ...(config().keyStore === 'pkcs11' ? [{ purpose: WRAPPING_KEY, kind: 'wrapping' } as const] : []),
]
