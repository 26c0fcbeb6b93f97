import type pg from 'pg'
import { toSeconds } from '@/lib/formats/time'
import { LIST_SIZE, STATUS_OWNERS } from '@/lib/platform/status/status-entries'
import { TRUST_LISTS } from '@/lib/protocol/trust-lists'
import { BackupError } from './backup-error'
import { replaceNonceKeys } from './nonce-keys'

const EPOCH = new Date('2025-01-01T00:00:00Z')
/** A list's address has room for nine digits. */
const HIGHEST_NUMBER = 999_000_000
const APP_CODE_SECONDS = 30

const PUBLICATIONS = ['relying-parties.crl', ...TRUST_LISTS.map((list) => `${list}.jwt`)]

/** Each row is a code, link or session that may have been used up or ended. */
const SINGLE_USE_TABLES = [
  'account_password_link',
  'account_session',
  'account_sign_up',
  'issuer_authorization',
  'provider_activation_grant',
  'shop_session',
]

/**
 * A number above all that were used since any backup, or after an earlier restore of the same one. Only the clock can
 * give that: lists are opened and signed far less often than once a second.
 */
export function unusedNumber(now: Date): number {
  const number = toSeconds(now) - toSeconds(EPOCH)
  if (number > 0 && number < HIGHEST_NUMBER) return number
  throw new BackupError(`This machine's clock says ${now.toISOString()}. Set it right before restoring.`)
}

/** What happened after the backup is unknown. This keeps it from happening a second time. */
export async function closeGap(client: pg.Client, now: Date): Promise<void> {
  await replaceStatusLists(client, unusedNumber(now))
  await advancePublications(client, unusedNumber(now), now)
  await replaceNonceKeys(client)
  await endSingleUses(client, now)
}

async function replaceStatusLists(client: pg.Client, number: number): Promise<void> {
  await client.query('UPDATE platform_status_list SET lost_entries = true, drawn = size WHERE drawn < size / 2')
  await client.query(
    `INSERT INTO platform_status_list (owner, number, size)
     SELECT owner, greatest($2, max(number) + 1), $3
     FROM unnest($1::text[]) AS owner LEFT JOIN platform_status_list USING (owner) GROUP BY owner`,
    [STATUS_OWNERS, number, LIST_SIZE],
  )
}

/** Readers refuse an edition with a lower number than one they have seen. Without a digest, each is signed anew. */
async function advancePublications(client: pg.Client, sequence: number, now: Date): Promise<void> {
  await client.query(
    `INSERT INTO registry_publication (name, sequence, digest, content, issued_at)
     SELECT name, $2, '', '', $3
     FROM (SELECT unnest($1::text[]) AS name UNION SELECT name FROM registry_publication) AS published
     ON CONFLICT (name) DO UPDATE SET sequence = greatest(registry_publication.sequence, $2), digest = ''`,
    [PUBLICATIONS, sequence, now],
  )
}

async function endSingleUses(client: pg.Client, now: Date): Promise<void> {
  for (const table of SINGLE_USE_TABLES) await client.query(`DELETE FROM ${table}`)
  const expire = (table: string, column: string, condition = 'true') =>
    client.query(`UPDATE ${table} SET ${column} = $1 WHERE ${column} > $1 AND ${condition}`, [now])
  await expire('signer_account', 'session_expires_at')
  await expire('issuer_offer', 'expires_at', 'code_digest IS NOT NULL')
  await expire('verifier_request', 'expires_at', "status IN ('pending', 'answered')")
  // An app's code is accepted one step early.
  const lastUsableStep = Math.floor(toSeconds(now) / APP_CODE_SECONDS) + 1
  await client.query("UPDATE account_factor SET counter = greatest(counter, $1) WHERE kind = 'app'", [lastUsableStep])
}
