import { expect, test } from '@playwright/test'
import { refillCard } from '@/lib/wallet/issuance/refill'
import { enterPin } from '../../support/node-wallet'
import { sdJwtQuery } from '../../support/relying-party'
import { createSoftHsm } from '../../support/softhsm'
import { closeAll, startTwoNodes } from '../support/cluster'
import { ask, identify, openAccount } from '../support/person'
import * as checks from './checks'
import { injectFaults, recovered } from './inject'
import { Ledger } from './ledger'
import { startLoad } from './load'

const SEED = Number(process.env.FAULTS_SEED ?? 1)
const LOAD_SECONDS = 50
/** A slow machine gets more rounds, so that no check passes for want of anything to check. */
const AT_LEAST = 3

const closers = []
let cluster

test.beforeAll(async () => {
  test.setTimeout(180_000)
  const hsm = createSoftHsm()
  closers.push(hsm.remove)
  cluster = { hsm, ...(await startTwoNodes(closers, { ...hsm.env, TESSERA_RATE_LIMITS: 'off' })) }
})
test.afterAll(() => closeAll(closers))

const tally = (values) =>
  values.reduce((counts, value) => Object.assign(counts, { [value]: (counts[value] ?? 0) + 1 }), {})

test('nothing is lost or accepted twice while nodes, PostgreSQL and the HSM fail under load', async () => {
  test.setTimeout(600_000)
  let requests = 0
  const ledger = new Ledger(cluster, () => ++requests % 4 === 0)
  const stopLoad = await startLoad(ledger)
  const begun = Date.now()
  const isEnough = (faults) =>
    Date.now() - begun > LOAD_SECONDS * 1000 &&
    Object.values({ ...faults, ...ledger.acknowledged }).every((count) => count >= AT_LEAST)
  const faults = await injectFaults(ledger, SEED, isEnough).catch(async (error) => {
    await stopLoad()
    throw error
  })
  const brokenFlows = await stopLoad()
  const seconds = Math.round((Date.now() - begun) / 1000)
  const answers = tally(
    cluster.nginx.passedOn().map(({ status, host }) => (status === 500 ? `500 at ${host}` : status)),
  )
  console.log({ seed: SEED, seconds, faults, acknowledged: ledger.acknowledged, brokenFlows, answers })
  expect(Math.min(...Object.values(ledger.acknowledged))).toBeGreaterThan(0)
  expect(brokenFlows, 'flows that a fault broke').toBeGreaterThan(0)
  await recovered(cluster)

  expect.soft(await checks.lostPinFailures(ledger), 'lost PIN failures').toEqual([])
  expect.soft(await checks.acceptedTwice(ledger), 'accepted twice').toEqual([])
  const replayed = tally([...ledger.singleUse.uses.values()].filter((use) => use.accepted).map(({ kind }) => kind))
  expect.soft(await checks.lostRevocations(ledger), 'lost revocations').toEqual([])
  expect.soft(await checks.lostPurges(ledger), 'lost purges').toEqual([])
  expect.soft(await checks.stuckWallets(ledger), 'stuck wallets').toEqual([])
  expect.soft(await checks.sharedStatusIndices(ledger), 'shared status indices').toEqual([])
  expect.soft(await checks.lostWebhooks(ledger, 120_000), 'lost webhooks').toEqual([])
  expect.soft(cluster.postgres.log()).not.toContain('deadlock detected')

  const announced = cluster.webhooks.events
    .filter(({ data }) => ledger.requests.has(data.id))
    .map(({ data }) => data.id)
  console.log({
    replayed,
    statusEntries: ledger.statusEntries.size,
    walletsNotEnded: ledger.holders.filter(({ isEnded }) => !isEnded).length,
    webhooks: new Set(announced).size,
    repeatedWebhooks: announced.length - new Set(announced).size,
  })
})

test('every check finds fault with a database that loses what it has acknowledged', async () => {
  const ledger = new Ledger(cluster)
  const { postgres, webhooks } = cluster
  const [account, leaving] = await Promise.all([openAccount(cluster), openAccount(cluster)])
  const [revoked, purged, guessing, identified, presenting] = await Promise.all(
    [account, leaving, account, account, account].map((owner) => ledger.activate(owner)),
  )
  await ledger.collectPid(presenting, await identify(cluster, presenting.wallet))
  const request = await ask(cluster, presenting.wallet, { dcql_query: sdJwtQuery(['family_name']) })
  const code = await identify(cluster, identified.wallet)

  await postgres.takeCopy()
  await recovered(cluster)
  webhooks.isDown = true
  await ledger.end(revoked, 'revocation')
  await ledger.end(purged, 'purge')
  await ledger.enterWrongPin(guessing)
  await ledger.collectPid(identified, code)
  await ledger.present(request)
  const forgotten = await ledger.activate(account)
  await postgres.goBackToCopy()
  await recovered(cluster)

  const about = ({ id }) => expect.stringContaining(id)
  expect(await checks.lostPinFailures(ledger)).toEqual([about(guessing)])
  expect(await checks.lostRevocations(ledger)).toEqual([about(revoked)])
  expect(await checks.lostPurges(ledger)).toEqual([about(purged)])
  webhooks.isDown = false
  expect(await checks.lostWebhooks(ledger, 2000)).toEqual([about(request)])
  expect(await checks.acceptedTwice(ledger)).toEqual(
    expect.arrayContaining(
      ['authorization code', 'session id or device proof', 'response'].map((kind) => `${kind} accepted twice`),
    ),
  )
  expect(await checks.stuckWallets({ cluster, holders: [forgotten] })).toEqual([about(forgotten)])

  // Two refills draw 40 indices from a list of 32 that forgets what it has given out.
  expect(await checks.sharedStatusIndices(ledger)).toEqual([])
  for (let refill = 0; refill < 2; refill++) {
    await postgres.sql(`DELETE FROM platform_status_entry WHERE owner = 'issuer';
      UPDATE platform_status_list SET size = 32, drawn = -1000 WHERE owner = 'issuer'`)
    await refillCard(presenting.wallet, presenting.card.id, enterPin)
    await ledger.noteCopies(presenting)
  }
  expect(await checks.sharedStatusIndices(ledger)).not.toEqual([])
})
