import type pg from 'pg'
import { CLOCK_LEEWAY } from '@/lib/formats/time'
import { type Finding, failed, ok, warning } from './finding'

const WARN_FROM_SECONDS = 2
/** Two nodes that are this far off, in opposite directions, refuse each other's tokens. */
const FAIL_FROM_SECONDS = CLOCK_LEEWAY / 2

const ADVICE = 'Keep this machine and the database on time with NTP. Leases, nonces and proofs depend on it.'

export async function checkClock(client: pg.Client): Promise<Finding[]> {
  const asked = Date.now()
  const { rows } = await client.query<{ ms: string }>('SELECT extract(epoch FROM clock_timestamp()) * 1000 AS ms')
  const answered = Date.now()
  // The database read its clock at some moment between the two, so a slow answer is no difference.
  const theirs = Number(rows[0]?.ms)
  const seconds = Math.max(0, asked - theirs, theirs - answered) / 1000
  if (seconds < WARN_FROM_SECONDS) return [ok(`Within ${WARN_FROM_SECONDS} seconds of the database's.`)]
  const message = `${Math.round(seconds)} seconds ${theirs < asked ? 'ahead of' : 'behind'} the database's.`
  return [(seconds < FAIL_FROM_SECONDS ? warning : failed)(message, ADVICE)]
}
