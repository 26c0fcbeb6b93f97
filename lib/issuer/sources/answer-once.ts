import { z } from 'zod'
import { sha256Base64Url } from '@/lib/formats/bytes'
import { addSeconds, DAY } from '@/lib/formats/time'
import { type Transaction, transaction } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { keyedDigest } from '@/lib/platform/keys/keyed-digest'
import { sealer } from '@/lib/platform/keys/sealed'
import { DATA_KEY, PERSON_KEY } from '../keys'
import type { Source } from './source'

const answers = sealer(DATA_KEY, 'answer', z.unknown())

/** Does the work in a transaction. With an Idempotency-Key, a repeat within a day gets the first answer and does nothing. */
export function answerOnce(
  http: Request,
  { id: sourceId }: Source,
  body: string,
  work: (tx: Transaction<'issuer'>) => Promise<object>,
): Promise<unknown> {
  const key = http.headers.get('idempotency-key')
  if (!key) return transaction('issuer', work)

  return transaction('issuer', async (tx) => {
    const place = { sourceId, keyDigest: sha256Base64Url(key) }
    const where = { sourceId_keyDigest: place }
    const request = `request ${new URL(http.url).pathname} ${body}`
    // A repeat that comes while the first is at work waits here for it.
    const { count } = await tx.issuerAnswer.createMany({
      data: { ...place, requestDigest: await keyedDigest(PERSON_KEY, request), expiresAt: addSeconds(new Date(), DAY) },
      skipDuplicates: true,
    })
    if (count === 1) {
      const answer = await work(tx)
      await tx.issuerAnswer.update({ where, data: { sealedAnswer: await answers.seal(answer, sourceId) } })
      return answer
    }

    const { requestDigest, sealedAnswer } = await tx.issuerAnswer.findUniqueOrThrow({ where })
    if (requestDigest !== (await keyedDigest(PERSON_KEY, request, requestDigest))) {
      throw new HttpError(422, 'idempotency_key_reused', 'This Idempotency-Key was used for another request.')
    }
    return answers.open(sealedAnswer ?? '', sourceId)
  })
}
