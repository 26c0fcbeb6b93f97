import { type Bytes, sha256Base64Url } from '@/lib/formats/bytes'
import { addSeconds } from '@/lib/formats/time'
import { database, type Transaction, transaction } from '@/lib/platform/database/client'

export type Publication<T> = {
  name: string
  /** An edition of this age is signed again, changed or not. */
  maxAgeSeconds: number
  read(db: Transaction<'registry'>): Promise<T>
  sign(content: T, sequence: number): Promise<Bytes>
}

/** The signed list that says what is so now. Whichever node signs, a later state has a higher number. */
export async function currentEdition<T>(
  { name, maxAgeSeconds, read, sign }: Publication<T>,
  now: Date,
): Promise<Bytes> {
  async function look(db: Transaction<'registry'>) {
    const content = await read(db)
    const digest = sha256Base64Url(JSON.stringify(content))
    const last = await db.registryPublication.findUnique({ where: { name } })
    const holds = last?.digest === digest && addSeconds(last.issuedAt, maxAgeSeconds) > now
    return { content, digest, sequence: (last?.sequence ?? 0) + 1, current: holds ? last.content : undefined }
  }

  const { current } = await look(database<'registry' | 'platform'>('registry'))
  if (current) return current
  return transaction('registry', async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`publication ${name}`}, 0))`
    const { content, digest, sequence, current } = await look(tx)
    if (current) return current
    const row = { name, sequence, digest, content: await sign(content, sequence), issuedAt: now }
    await tx.registryPublication.upsert({ where: { name }, create: row, update: row })
    return row.content
  })
}
