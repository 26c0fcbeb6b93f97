import { createHash, randomInt } from 'node:crypto'
import { expect, test, vi } from 'vitest'
import { readCopies } from '@/e2e/support/foreign/read-credentials'
import { activateNodeWallet, addPid, enterPin } from '@/e2e/support/node-wallet'
import { sharedServer } from '@/e2e/support/shared-server'
import { addSource } from '@/e2e/support/source'
import { daysFromNow } from '@/e2e/support/test-issuer'
import { cards, copies } from '@/lib/wallet/cards/card'
import { listCards } from '@/lib/wallet/cards/list-cards'
import { deleteCard, setSuspended } from '@/lib/wallet/cards/manage-card'
import { refillCard } from '@/lib/wallet/issuance/refill'
import { checkCards } from '@/lib/wallet/lifecycle/check-cards'
import { checkProvider } from '@/lib/wallet/lifecycle/check-provider'
import { walletStanding } from '@/lib/wallet/lifecycle/standing'
import { actFreshly, newAccount } from '../portal/accounts'
import { revokeAsLost } from '../provider/node-wallets'
import { pidRecordId, publishedBits } from './issuer'
import { apply, bitsOf, lives, newCredential, stateOf, walletStateOf } from './model'
import { takeOffer } from './wallets'

const SEED = Number(process.env.TEST_SEED ?? randomInt(2 ** 31))
const STEPS = 25

vi.setConfig({ testTimeout: 240_000 })

const server = sharedServer()
const [library, staff] = await Promise.all([addSource(server), newAccount(server, { role: 'support' })])

function picker(seed) {
  let draws = 0
  return (list) => list[createHash('sha256').update(`${seed} ${draws++}`).digest().readUInt32BE() % list.length]
}

/** Notes the status entries of the copies that the wallet has now, beside those of earlier batches. */
async function noteCopies({ wallet }, credential) {
  const ids = (await cards.get(wallet.vault, credential.cardId)).holdings.flatMap(({ copyIds }) => copyIds)
  const held = await Promise.all(ids.map((id) => copies.get(wallet.vault, id)))
  credential.entries.push(...(await readCopies(held.map((copy) => copy.credential))).map(({ status }) => status))
}

async function store(world, credential, card) {
  Object.assign(credential, { cardId: card.id, entries: [] })
  world.held.push(credential)
  world.all.push(credential)
  await noteCopies(world, credential)
}

const drop = (world, credential) => Object.assign(world, { held: world.held.filter((other) => other !== credential) })
const attestations = ({ held }) => held.filter(({ isPid }) => !isPid)
const living = (list) => list.filter((credential) => lives(credential, 0))

const bySource = (name, event) => [
  attestations,
  async (_, credential) => {
    const { affected } = await library.event({ subject: credential.subject, event: name })
    expect(affected).toBe(Number(apply(credential, 0, event, 'source')))
  },
]

const byStaff = (change, event) => [
  ({ held }) => held,
  async (_, credential) => {
    const { status } = await actFreshly(server, staff, 'change-credential', {
      id: credential.id,
      change,
      case_reference: 'T-1',
    })
    expect(status).toBe(apply(credential, 0, event, 'source') ? 200 : 409)
  },
]

const byHolder = (event) => [
  attestations,
  async ({ wallet }, credential) => {
    const refusal = await setSuspended(wallet, credential.cardId, event === 'suspend', enterPin).catch(
      ({ code }) => code,
    )
    apply(credential, 0, event, 'holder')
    const stays = event === 'unsuspend' && credential.suspenders.size > 0 ? 'suspended_by_issuer' : undefined
    expect(refusal).toBe(lives(credential, 0) ? stays : 'seed_refused')
  },
]

/** Each event is what it can happen to, and how it happens to both the product and the model. */
const EVENTS = {
  'a PID is issued': [
    ({ pid }) => (pid && lives(pid, 0) ? [] : [null]),
    async (world) => {
      const card = await addPid(world.wallet)
      drop(world, world.pid).pid = { ...newCredential(0, 365), isPid: true, id: await pidRecordId(world.wallet) }
      await store(world, world.pid, card)
    },
  ],
  'a card is issued': [
    (world) => (living(attestations(world)).length < 2 ? [0, 2] : []),
    async (world, startsOn) => {
      const offer = await library.offer({
        valid_from: daysFromNow(startsOn).toISOString(),
        valid_until: daysFromNow(5).toISOString(),
      })
      await store(
        world,
        { ...newCredential(startsOn, 5), id: offer.id, subject: offer.subject },
        await takeOffer(world.wallet, offer),
      )
    },
  ],
  'the source suspends': bySource('suspended', 'suspend'),
  'the source lifts': bySource('unsuspended', 'unsuspend'),
  'the source revokes': bySource('revoked', 'revoke'),
  'staff suspend': byStaff('suspend', 'suspend'),
  // Not an order, which would reach the licences that other test files hold for the same person.
  'staff revoke': byStaff('key_compromise', 'revoke'),
  'the holder suspends': byHolder('suspend'),
  'the holder resumes': byHolder('unsuspend'),
  'the wallet refills': [
    ({ held }) => held,
    async (world, credential) => {
      const isRefilled = await refillCard(world.wallet, credential.cardId, enterPin).then(
        () => true,
        () => false,
      )
      expect(isRefilled).toBe(['issued', 'valid'].includes(stateOf(credential, 0)))
      await noteCopies(world, credential)
    },
  ],
  'the holder deletes': [
    attestations,
    async (world, credential) => {
      await deleteCard(world.wallet, credential.cardId, enterPin)
      apply(credential, 0, 'revoke')
      drop(world, credential)
    },
  ],
  'it expires': [
    ({ held }) => living(held),
    async ({ wallet }, credential) => {
      const end = daysFromNow(-1).toISOString()
      await server.sql('UPDATE issuer_record SET expires_at = $2 WHERE id = $1', [credential.id, end])
      const card = await cards.get(wallet.vault, credential.cardId)
      const holdings = card.holdings.map((holding) => ({ ...holding, validUntil: end }))
      await wallet.vault.write(cards.put({ ...card, holdings, seed: { ...card.seed, expiresAt: end } }))
      credential.endsOn = -1
    },
  ],
}

const actualBits = ({ all }) => publishedBits(all.flatMap(({ entries }) => entries))
const expectedBits = ({ all }) => all.flatMap((credential) => credential.entries.map(() => bitsOf(credential)))

/** Today, and as the wallet will see it on days to come. */
async function expectAgreement(world) {
  await checkCards(world.wallet, { force: true })
  for (const day of [0, 3, 400]) {
    const wallet = { ...world.wallet, now: () => daysFromNow(day) }
    const states = Object.fromEntries((await listCards(wallet)).map(({ id, state }) => [id, state]))
    expect(states).toEqual(Object.fromEntries(world.held.map((held) => [held.cardId, stateOf(held, day)])))
    expect((await walletStanding(wallet)).state).toBe(walletStateOf(world, day))
  }
}

test.for([1, 2, 3])(
  `random events leave wallet, cards and published bits as the model says (TEST_SEED=${SEED}, run %i)`,
  async (run, { onTestFailed }) => {
    const [pick, history] = [picker(`${SEED} ${run}`), []]
    onTestFailed(() => console.error(`TEST_SEED=${SEED}: ${history.join(', ')}`))
    const owner = await newAccount(server)
    const world = { wallet: await activateNodeWallet(server.url, {}, owner), activated: true, held: [], all: [] }

    while (history.length < STEPS) {
      const [name, [targets, happen]] = pick(
        Object.entries(EVENTS).filter(([, [targets]]) => targets(world).length > 0),
      )
      history.push(name)
      await happen(world, pick(targets(world)))
      expect(await actualBits(world)).toEqual(expectedBits(world))
      await expectAgreement(world)
    }

    history.push('the wallet is revoked')
    await revokeAsLost(server, owner, world.wallet)
    await checkProvider(world.wallet)
    for (const credential of world.all) apply(credential, 0, 'revoke')
    await expectAgreement(Object.assign(world, { activated: false, held: [] }))
    await expect.poll(() => actualBits(world), { timeout: 45_000, interval: 250 }).toEqual(expectedBits(world))
  },
)
