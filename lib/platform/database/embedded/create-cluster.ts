import { once } from 'node:events'
import { lchownSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { EmbeddedDatabaseError } from './embedded-error'
import { BUILTIN_LOCALE_SINCE } from './find-programs'
import type { Placement } from './placement'
import { DATABASE_USER } from './record'

const DRAFT_PREFIX = 'initdb-'

/** Works in a draft folder, so that an interrupted run never looks like a cluster. */
export async function createCluster(placement: Placement, password: string): Promise<void> {
  const draft = mkdtempSync(join(placement.home, DRAFT_PREFIX))
  const passwordFile = join(draft, 'password')
  writeFileSync(passwordFile, password, { mode: 0o600 })
  if (placement.owner) for (const path of [passwordFile, draft]) lchownSync(path, placement.owner, placement.owner)

  const options = [
    `--pgdata=${join(draft, 'cluster')}`,
    `--username=${DATABASE_USER}`,
    `--pwfile=${passwordFile}`,
    '--auth=scram-sha-256',
    '--encoding=UTF8',
    // Sorts the same on every machine and after every system update, yet knows the cases of all letters.
    '--locale=C',
    ...(placement.programs.major >= BUILTIN_LOCALE_SINCE
      ? ['--locale-provider=builtin', '--builtin-locale=C.UTF-8']
      : ['--lc-ctype=C.UTF-8']),
  ]
  const initdb = placement.spawn('initdb', options, ['ignore', 'ignore', 'pipe'])
  let complaints = ''
  initdb.stderr?.on('data', (chunk) => (complaints += chunk))
  const [code] = await once(initdb, 'close')
  if (code === 0) renameSync(join(draft, 'cluster'), placement.cluster)
  removeDrafts(placement.home)
  if (code !== 0) throw new EmbeddedDatabaseError(`Could not create the database.\n${complaints}`)
}

function removeDrafts(home: string): void {
  for (const name of readdirSync(home).filter((name) => name.startsWith(DRAFT_PREFIX))) {
    rmSync(join(home, name), { recursive: true, force: true, maxRetries: 10 })
  }
}
