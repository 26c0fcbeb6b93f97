// Run by scripts/write-upgrade-fixture.mjs, for which `@/…` is the checkout that writes the set, of whatever age.
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { activateNodeWallet, addPid, enterPin, PIN, settingsFor } from '@/e2e/support/node-wallet'
import { activationGrant, PASSWORD, signUp } from '@/e2e/support/portal-client'
import { addRelyingParty, sdJwtQuery } from '@/e2e/support/relying-party'
import { startServer } from '@/e2e/support/server'
import { activateWallet } from '@/lib/wallet/activation/activate-wallet'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'
import { loadInstance } from '@/lib/wallet/provider/instance'
import { dumpStorage, newBrowser } from './browser-storage'
import { displacedEnv, ORIGIN, redirectOrigin, shiftClock, WRITTEN_AT } from './displace.mjs'
import { dumpSql } from './dump-sql'

const PASSPHRASE = 'seven herons wade through the reeds'

const [target, commit, preload] = process.argv.slice(2)

/** A person whose wallet has a PID and has shown it once, their bank, and another person's lost wallet. */
async function fillInstallation(server) {
  const bank = await addRelyingParty({ ...server, url: ORIGIN })
  const account = await signUp(ORIGIN)
  const grant = await activationGrant(ORIGIN, account)
  const wallet = await activateWallet(await settingsFor(ORIGIN), { grant, pin: PIN, passphrase: PASSPHRASE })
  await addPid(wallet)
  const { request_url } = await bank.ask(sdJwtQuery(['family_name']))
  await present(wallet, await openRequest(wallet, request_url), enterPin)

  const loser = await signUp(ORIGIN)
  const lost = await loadInstance(await activateNodeWallet(ORIGIN, {}, loser))
  await loser.browser.must('revoke-wallet', { id: lost.instanceId, reason: 'lost' })

  return {
    apiKey: bank.api_key,
    wallet: { passphrase: PASSPHRASE, pin: PIN },
    account: { email: account.email, password: PASSWORD, appSecret: account.app.secret.base32 },
    revokedStatus: lost.status,
  }
}

/** All but the cluster, its log, and the paths of this machine. */
function copyDataFolder(dataDir, copy) {
  mkdirSync(copy, { recursive: true })
  for (const name of readdirSync(dataDir).filter((name) => !['postgres', 'postgres.log', 'run'].includes(name))) {
    cpSync(join(dataDir, name), join(copy, name), { recursive: true })
  }
  const { home, programs, ...record } = JSON.parse(readFileSync(join(copy, 'database.json'), 'utf8'))
  writeFileSync(join(copy, 'database.json'), `${JSON.stringify(record, null, 2)}\n`)
}

const offset = WRITTEN_AT - Date.now()
shiftClock(offset)
newBrowser()
const server = await startServer({ env: displacedEnv(preload, offset) })
redirectOrigin(server.env.PORT)
try {
  const facts = { commit, ...(await fillInstallation(server)) }
  const sql = await dumpSql(server.databaseUrl, join(server.env.TESSERA_BUILD, 'migrations'))
  copyDataFolder(server.dataDir, join(target, 'data'))
  writeFileSync(join(target, 'facts.json'), `${JSON.stringify(facts, null, 2)}\n`)
  writeFileSync(join(target, 'database.sql.gz'), gzipSync(sql))
  writeFileSync(join(target, 'vault.json.gz'), gzipSync(await dumpStorage()))
  if ((await server.cli('help')).stdout.includes('tessera backup')) {
    const { code, stderr } = await server.cli('backup', join(target, 'installation.backup'))
    if (code !== 0) throw new Error(stderr)
  }
} catch (error) {
  console.error(server.output())
  rmSync(target, { recursive: true, force: true })
  throw error
} finally {
  await server.stop()
}
