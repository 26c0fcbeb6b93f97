import { z } from 'zod'

export const certifiedPartySchema = z.object({
  identifier: z.string().optional(),
  certifiedBy: z.string(),
  domains: z.array(z.string()),
  key: z.string().optional(),
  entityId: z.string().optional(),
})

export type CertifiedParty = z.infer<typeof certifiedPartySchema>

/**
 * Two access certificates are one party's if they share a mark. An identifier alone is none, since two authorities may
 * give out the same; with a domain it is, so that a party can change its authority. Another registrar also gives it
 * another identifier, and then its key, domain and entity id stay.
 */
export function marksOf({ identifier, certifiedBy, domains, key, entityId }: CertifiedParty): string[] {
  const hosts = domains.map((domain) => domain.toLowerCase())
  return [
    ...(identifier ? [['by', identifier, certifiedBy], ...hosts.map((host) => ['at', identifier, host])] : []),
    ...(key && entityId ? hosts.map((host) => ['key', key, entityId, host]) : []),
  ].map((mark) => JSON.stringify(mark))
}

export const isSameParty = (a: CertifiedParty, b: CertifiedParty): boolean =>
  marksOf(a).some((mark) => marksOf(b).includes(mark))
