import type { Transaction } from '@/lib/platform/database/client'
import { type Digests, keyedDigests } from '@/lib/platform/keys/keyed-digest'
import { PERSON_KEY } from './keys'

// A person is a keyed digest of a source's stable id for them, never of names. The two kinds cannot collide: the name
// of an identity source is percent-encoded, and so has no space.

export const pidHolderDigests = (identitySource: string, subjectId: string): Promise<Digests> =>
  keyedDigests(PERSON_KEY, `${encodeURIComponent(identitySource)}:${subjectId}`)

export const subjectDigests = (sourceId: string, subject: string): Promise<Digests> =>
  keyedDigests(PERSON_KEY, `source ${sourceId}:${subject}`)

/** Changes that concern one person take turns, under whichever version of the key a node is using. */
export async function lockPerson(tx: Transaction<'issuer'>, { first }: Digests): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${first}, 0))`
}

/** Brings a PID holder's records under one digest, by which each of them leads to what depends on the others. */
export async function uniteRecords(tx: Transaction<'issuer'>, { current, all }: Digests): Promise<void> {
  const others = { in: all.filter((digest) => digest !== current) }
  if (others.in.length === 0) return
  await tx.issuerRecord.updateMany({ where: { personDigest: others }, data: { personDigest: current } })
  await tx.issuerRecord.updateMany({ where: { pidHolderDigest: others }, data: { pidHolderDigest: current } })
}
