import { readMigrations } from '@/lib/platform/database/migrate'
import { MIGRATIONS } from '../installation'
import { checkClock } from './check-clock'
import { checkDatabase, checkMigrations } from './check-database'
import { checkIdentitySource } from './check-identity-source'
import { checkCertificates, checkKeyStore } from './check-keys'
import { checkMail } from './check-mail'
import { checkOrigins } from './check-origins'
import { checkSettings } from './check-settings'
import { type Finding, failedWith, skipped } from './finding'
import { type OpenDatabase, openDatabase } from './open-database'

export type Result = Finding & { check: string }

/** Each check, and what to do if it cannot even run. */
const ADVICE = {
  database:
    'Check DATABASE_URL and that PostgreSQL runs. For the embedded one check TESSERA_DATA_DIR, or run "tessera start".',
  migrations: 'Let the user in DATABASE_URL read the table _migrations.',
  clock: 'Check that the database stays up.',
  'key store': 'Use the TESSERA_SECRET, TESSERA_KEY_STORE and TESSERA_PKCS11_… settings that the keys were made with.',
  certificates: 'Put right what the key store check names.',
  mail: "Check TESSERA_SMTP_URL, and that the database's user may read the outbox.",
  'identity source': 'Complete the settings of the identity source. The file .env.example explains each.',
  origins: 'Check TESSERA_URL and the URLs of the roles.',
}

type Check = keyof typeof ADVICE

/** Runs every check that can run. One that needs what another found missing is skipped. */
export async function examine(): Promise<Result[]> {
  const results: Result[] = checkSettings().map((finding) => ({ check: 'settings', ...finding }))
  const hasPassed = (name: string) =>
    results.every(({ check, status }) => check !== name || status === 'ok' || status === 'warning')
  const skip = (check: string, reason: string) => results.push({ check, ...skipped(reason) })

  async function run(check: Check, look: () => Promise<Finding[]>): Promise<void> {
    const findings = await look().catch((error) => failedWith(error, ADVICE[check]))
    results.push(...findings.map((finding) => ({ check, ...finding })))
  }

  if (!hasPassed('settings')) {
    for (const check of Object.keys(ADVICE)) skip(check, 'It needs valid settings.')
    return results
  }

  let database: OpenDatabase | undefined
  try {
    await run('database', async () => {
      database = await openDatabase()
      return checkDatabase(database.client)
    })
    if (database) {
      const { client } = database
      await run('migrations', () => checkMigrations(client, readMigrations(MIGRATIONS)))
      await run('clock', () => checkClock(client))
    } else for (const check of ['migrations', 'clock']) skip(check, 'It needs the database.')

    const hasTables = hasPassed('migrations')
    if (hasTables) {
      await run('key store', checkKeyStore)
      await run('certificates', () => checkCertificates(new Date()))
    } else for (const check of ['key store', 'certificates']) skip(check, 'It needs a migrated database.')

    await run('mail', () => checkMail({ hasTables }))
    await run('identity source', checkIdentitySource)
    await run('origins', checkOrigins)
  } finally {
    await database?.close()
  }
  return results
}
