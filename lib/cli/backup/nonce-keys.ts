import type pg from 'pg'
import { CHALLENGE_KEY } from '@/lib/accounts/keys'
import type { Bytes } from '@/lib/formats/bytes'
import { NONCE_KEY } from '@/lib/issuer/keys'
import { keyStore } from '@/lib/platform/keys/key-ring'
import { softwareKeyStore } from '@/lib/platform/keys/software-key-store'
import { SESSION_KEY } from '@/lib/provider/keys'
import { describeFailure } from '../failure'
import { BackupError } from './backup-error'

type KeyRow = { purpose: string; version: number; store: string; reference: Bytes }

/** The keys behind session ids, nonces and challenges. Nothing that lasts depends on them. */
async function nonceKeys(client: pg.Client): Promise<KeyRow[]> {
  const { rows } = await client.query<KeyRow>(
    'SELECT purpose, version, store, reference FROM platform_key WHERE purpose = ANY ($1)',
    [[SESSION_KEY, NONCE_KEY, CHALLENGE_KEY]],
  )
  return rows
}

/** A backup under another secret than its keys' could never be used. */
export async function checkSecret(client: pg.Client, secret: string): Promise<void> {
  const software = softwareKeyStore(secret)
  for (const { store, reference } of await nonceKeys(client)) {
    if (store === software.name) await software.digest(reference, '')
  }
}

/** Ends every nonce that was handed out, since the record of which were spent is lost. */
export async function replaceNonceKeys(client: pg.Client): Promise<void> {
  const current = keyStore()
  for (const { purpose, version, store, reference } of await nonceKeys(client)) {
    if (store !== current.name) throw new BackupError(`The backup's keys need TESSERA_KEY_STORE=${store}.`)
    await current.digest(reference, '').catch((error) => {
      const reason = describeFailure(error).message.split('\n')[0]
      throw new BackupError(`The key store cannot use the backup's keys. Is it the right token? ${reason}`)
    })
    await client.query('UPDATE platform_key SET reference = $3 WHERE purpose = $1 AND version = $2', [
      purpose,
      version,
      await current.createDigestKey(),
    ])
  }
}
