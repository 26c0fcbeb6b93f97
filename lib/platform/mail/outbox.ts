import { randomUUID } from 'node:crypto'
import { z } from 'zod'
import { addSeconds, DAY, HOUR, MINUTE } from '@/lib/formats/time'
import { database, type Transaction } from '../database/client'
import type { KeyPlan } from '../keys/key-plan'
import { sealer } from '../keys/sealed'
import { describeFault, log } from '../log'
import { transmit } from './transmit'

const MAIL_KEY = 'platform/mail'

export const mailKeys = (): KeyPlan[] => [{ purpose: MAIL_KEY, kind: 'sealing' }]

const mailSchema = z.object({ to: z.string(), subject: z.string(), text: z.string() })

export type Mail = z.infer<typeof mailSchema>

const mails = sealer(MAIL_KEY, 'mail', mailSchema)

/** A node that dies while sending leaves its mail to the others after this long. It is above the SMTP time-outs. */
const LEASE = MINUTE
const FIRST_RETRY = 2
const GIVE_UP_AFTER = 3 * DAY
const AT_ONCE = 10

/** In the transaction of the change that it announces: both happen or neither. */
export async function queueMail(tx: Transaction, mail: Mail): Promise<void> {
  const id = randomUUID()
  await tx.platformMail.createMany({ data: { id, sealedMail: await mails.seal(mail, id) } })
}

type Claimed = { id: string; sealed_mail: string; attempts: number; created_at: Date }

/** At least once: after a crash at the wrong moment a mail comes twice, with the same Message-ID. */
export async function deliverMail(now: Date): Promise<void> {
  const claimed = await database('platform').$queryRaw<Claimed[]>`
    UPDATE platform_mail SET due_at = ${addSeconds(now, LEASE).toISOString()}::timestamptz, attempts = attempts + 1
    WHERE id IN (
      SELECT id FROM platform_mail WHERE due_at <= ${now.toISOString()}::timestamptz
      ORDER BY due_at LIMIT ${AT_ONCE} FOR UPDATE SKIP LOCKED
    )
    RETURNING id, sealed_mail, attempts, created_at`
  claimed.sort((a, b) => a.created_at.getTime() - b.created_at.getTime())
  const sent = await Promise.all(claimed.map((row) => deliver(row, now)))
  if (sent.length === AT_ONCE && sent.every(Boolean)) await deliverMail(new Date())
}

async function deliver({ id, sealed_mail, attempts, created_at }: Claimed, now: Date): Promise<boolean> {
  const outbox = database('platform').platformMail
  try {
    const mail = await mails.open(sealed_mail, id)
    if (!mail) throw new Error('A queued mail does not open.')
    await transmit(id, mail)
    await outbox.deleteMany({ where: { id } })
    return true
  } catch (error) {
    const givesUp = addSeconds(created_at, GIVE_UP_AFTER) < now
    log().warn({ mail: id, attempts, givesUp, fault: describeFault(error) }, 'mail not sent')
    const dueAt = addSeconds(now, Math.min(FIRST_RETRY ** attempts, HOUR))
    await (givesUp ? outbox.deleteMany({ where: { id } }) : outbox.updateMany({ where: { id }, data: { dueAt } }))
    return false
  }
}
