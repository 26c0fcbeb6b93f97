import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { TOTP } from 'otpauth'
import { expect, onTestFinished, test } from 'vitest'
import { DAY } from '@/lib/formats/time'
import { readMigrations } from '@/lib/platform/database/migrate'
import { listCards } from '@/lib/wallet/cards/list-cards'
import { refillCard } from '@/lib/wallet/issuance/refill'
import { listLog } from '@/lib/wallet/log/log'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'
import { portalClient } from '../support/portal-client'
import { mdocQuery, PID_NAMESPACE, sdJwtQuery } from '../support/relying-party'
import { displacedEnv, ORIGIN, redirectOrigin, shiftClock, WRITTEN_AT } from '../support/upgrade/displace.mjs'
import { layOutDataFolder, SETS, unlockSetsWallet } from '../support/upgrade/open-set'
import { newSite } from './launcher/harness'
import { isSignedIn } from './portal/accounts'
import { statusesOf } from './provider/wallets'
import { copiesLeft } from './wallet/harness'

const PRELOAD = new URL('../support/upgrade/preload.mjs', import.meta.url).href
const MIGRATIONS = readMigrations(join(import.meta.dirname, '../../prisma/migrations')).map(({ name }) => name)
const OLDEST = SETS.find(({ name }) => name === 'c5d6d26')

/** A site at the sets' address, on the day after they were written. This process goes there too. */
async function siteOnNextDay() {
  const offset = WRITTEN_AT + DAY * 1000 - Date.now()
  const site = await newSite({ env: displacedEnv(PRELOAD, offset) })
  onTestFinished(shiftClock(offset))
  onTestFinished(redirectOrigin(site.env.PORT))
  return site
}

async function prove(set, wallet, dcql_query) {
  const requests = `${ORIGIN}/verifier/v1/requests`
  const headers = { authorization: `Bearer ${set.apiKey}`, 'content-type': 'application/json' }
  const asked = await (await fetch(requests, { method: 'POST', headers, body: JSON.stringify({ dcql_query }) })).json()
  await present(wallet, await openRequest(wallet, asked.request_url), async () => set.wallet.pin)
  const { status, credentials } = await (await fetch(`${requests}/${asked.id}`, { headers })).json()
  expect(status).toBe('verified')
  return credentials.pid[0].claims
}

async function expectAllToWork(set, site) {
  expect((await site.sql('SELECT name FROM _migrations ORDER BY name')).map(({ name }) => name)).toEqual(MIGRATIONS)

  const wallet = await unlockSetsWallet(set)
  expect(await copiesLeft(wallet)).toEqual([9, 10])
  expect((await listLog(wallet)).map(({ type }) => type)).toEqual(expect.arrayContaining(['presentation', 'issuance']))
  expect(await prove(set, wallet, sdJwtQuery(['family_name']))).toEqual({ family_name: 'Mustermann' })
  expect(await prove(set, wallet, mdocQuery('birth_date'))).toEqual({ [PID_NAMESPACE]: { birth_date: '1964-08-12' } })

  const [card] = await listCards(wallet)
  await refillCard(wallet, card.id, async () => set.wallet.pin)
  expect(await copiesLeft(wallet)).toEqual([10, 10])
  expect(await prove(set, wallet, sdJwtQuery(['given_name']))).toEqual({ given_name: 'Erika' })

  expect(await statusesOf({ url: ORIGIN }, [set.revokedStatus])).toEqual(['revoked'])
}

async function expectSignIn({ account: { email, password, appSecret } }) {
  const browser = portalClient(ORIGIN)
  await browser.must('sign-in', { email, password })
  await browser.must('second-factor', { code: new TOTP({ secret: appSecret }).generate() })
  expect(await isSignedIn(browser)).toBe(true)
}

test.for(SETS)('the database, data folder and vault of $name present, refill and sign in', async (set) => {
  const site = await siteOnNextDay()
  await layOutDataFolder(set, site.dataDir)
  await site.start()

  await expectAllToWork(set, site)
  await expectSignIn(set)
})

test('a backup from before an upgrade leaves the database as it is, and is migrated as it is restored', async () => {
  const old = await siteOnNextDay()
  // The npm package's version, which is seldom the machine's own.
  await layOutDataFolder(OLDEST, old.dataDir, '18')
  const file = join(old.dataDir, 'old.backup')
  expect(await old.cli('backup', file)).toMatchObject({ code: 0, stderr: expect.not.stringContaining('Migrated') })

  const site = await newSite({ env: displacedEnv(PRELOAD, Number(old.env.CLOCK_OFFSET_MS)) })
  onTestFinished(redirectOrigin(site.env.PORT))
  expect(await site.cli('restore', file)).toMatchObject({ code: 0 })
  await site.start()
  await expectAllToWork(OLDEST, site)
  expect((await old.cli('staff', 'list')).stderr).toContain('Migrated the database: 0002_')
})

test.for(SETS.filter(({ folder }) => existsSync(join(folder, 'installation.backup'))))(
  'the backup that $name wrote is restored',
  async (set) => {
    const site = await siteOnNextDay()
    expect(await site.cli('restore', join(set.folder, 'installation.backup'))).toMatchObject({ code: 0 })
    await site.start()
    await expectAllToWork(set, site)
  },
)
