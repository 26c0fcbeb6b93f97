import { z } from 'zod'
import { TRUST_LISTS } from '@/lib/protocol/trust-lists'
import type { KeyKind } from './key-ring'

/** What a key's certificate says, and which list's authority signs it. */
export const certificateProfileSchema = z.object({
  list: z.enum(TRUST_LISTS),
  name: z.string(),
  country: z.string().optional(),
  dnsNames: z.array(z.string()).optional(),
  uris: z.array(z.string()).optional(),
  extendedKeyUsages: z.array(z.string()).optional(),
  organizationIdentifier: z.string().optional(),
  /** For a key that certifies others. */
  ca: z.object({ pathLength: z.int() }).optional(),
  /** Readers keep the CA that they first met, so the chain must lead on to the CAs that were replaced. */
  anchorIsPinned: z.boolean().optional(),
})

export type CertificateProfile = z.infer<typeof certificateProfileSchema>

/** A long-term key that a role needs. Each has one purpose. */
export type KeyPlan = { purpose: string; kind: KeyKind; certificate?: CertificateProfile }

/** The names by which a certificate vouches for an address. */
export const namesOf = (url: string): Pick<CertificateProfile, 'dnsNames' | 'uris'> => ({
  dnsNames: [new URL(url).hostname],
  uris: [url],
})
