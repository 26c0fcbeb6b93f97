import { z } from 'zod'
import { config } from '@/lib/platform/config'
import { database } from '@/lib/platform/database/client'
import type { PartyTransaction } from '../change-party'
import type { PartyRecord } from '../party-record'

export const PROOF_METHODS = ['dns', 'file'] as const
export type ProofMethod = (typeof PROOF_METHODS)[number]

const attemptSchema = z.object({
  method: z.enum(PROOF_METHODS),
  outcome: z.enum([
    'proven',
    'no_record',
    'wrong_record',
    'dns_failed',
    'unreachable',
    'bad_status',
    'wrong_file',
    'taken',
  ]),
  /** A status, an error code or a sentence of ours. Never what the other side wrote. */
  detail: z.string().optional(),
  at: z.iso.datetime(),
})

export type Attempt = z.infer<typeof attemptSchema>
export type Finding = Pick<Attempt, 'outcome' | 'detail'>

/** `value` goes into a TXT record at `recordName`, or on a line of the file at `fileUrl`. */
export type Domain = {
  name: string
  value: string
  recordName: string
  fileUrl: string
  provenAt: Date | undefined
  lastTry: Attempt | undefined
}

/** Anyone on a host may open a high port, so production reads the file from the default one only. */
function originOf(name: string, { application }: PartyRecord): string {
  const addresses = config().mode === 'demo' && application ? [application.url, ...application.redirectUris] : []
  return (
    addresses.map((address) => new URL(address)).find(({ hostname }) => hostname === name)?.origin ?? `https://${name}`
  )
}

export async function domainsOf(
  party: PartyRecord,
  db: Pick<PartyTransaction, 'verifierDomain'> = database('verifier'),
): Promise<Domain[]> {
  const rows = await db.verifierDomain.findMany({ where: { relyingPartyId: party.id }, orderBy: { name: 'asc' } })
  return rows.map(({ name, token, provenAt, heldName, lastTry }) => ({
    name,
    value: `tessera-verification=${token}`,
    recordName: `_tessera.${name}`,
    fileUrl: `${originOf(name, party)}/.well-known/tessera-verification.txt`,
    // A proof from the time of demo mode holds no name, and does not count in production.
    provenAt: provenAt && (heldName || config().mode === 'demo') ? provenAt : undefined,
    lastTry: attemptSchema.nullable().parse(lastTry) ?? undefined,
  }))
}

/** Those that stand between an application and its approval. */
export function unprovenOf({ application }: PartyRecord, domains: Domain[]): string[] {
  if (config().mode === 'demo') return []
  return (application?.domains ?? []).filter(
    (name) => !domains.some((domain) => domain.name === name && domain.provenAt),
  )
}
