import type { KeyPlan } from '@/lib/platform/keys/key-plan'

export const DATA_KEY = 'verifier/data'

export const verifierKeys = (): KeyPlan[] => [{ purpose: DATA_KEY, kind: 'sealing' }]

export const requestKeyPurpose = (relyingPartyId: string): string => `verifier/relying-party/${relyingPartyId}`
