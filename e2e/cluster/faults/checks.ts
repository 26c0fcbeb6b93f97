import { setTimeout as sleep } from 'node:timers/promises'
import { checkIn } from '@/lib/protocol/wallet-backend/calls'
import { listCards } from '@/lib/wallet/cards/list-cards'
import { checkProvider } from '@/lib/wallet/lifecycle/check-provider'
import { walletStanding } from '@/lib/wallet/lifecycle/standing'
import { callAsDevice } from '@/lib/wallet/provider/call-provider'
import { sdJwtQuery } from '../../support/relying-party'
import { addPid, answer } from '../support/person'

// Each check returns what it finds wrong.

async function findingsAmong(items, examine) {
  const [waiting, findings] = [[...items], []]
  async function work() {
    for (let item = waiting.shift(); item; item = waiting.shift()) findings.push(await examine(item))
  }
  await Promise.all([work(), work(), work()])
  return findings.filter(Boolean)
}

/** A wallet wipes itself only on the signed list's word, and learns the reason only from the provider's refusal. */
async function reasonOfWipe({ wallet }) {
  await checkProvider(wallet)
  return (await walletStanding(wallet)).revocation?.reason
}

const REASONS = { revocation: 'user_request', purge: 'purged' }

const ended = ({ holders }, how) => holders.filter(({ ending, isEnded }) => ending === how && isEnded)

export const lostRevocations = (ledger) =>
  findingsAmong(ended(ledger, 'revocation'), async (holder) => {
    if ((await reasonOfWipe(holder)) !== REASONS.revocation) return `wallet ${holder.id} is not revoked`
  })

export const lostPurges = (ledger) =>
  findingsAmong(ended(ledger, 'purge'), async (holder) => {
    const rows = await ledger.cluster.postgres.sql('SELECT 1 FROM account WHERE email = $1', [holder.account.email])
    if (rows.length > 0 || (await reasonOfWipe(holder)) !== REASONS.purge) return `wallet ${holder.id} is not purged`
  })

export const lostPinFailures = ({ holders }) =>
  findingsAmong(
    holders.filter(({ triesLeft }) => triesLeft !== undefined),
    async ({ id, wallet, triesLeft }) => {
      const { tries_left } = await callAsDevice(wallet, checkIn, {})
      if (!(tries_left <= triesLeft)) return `wallet ${id} has ${tries_left} tries, and was told ${triesLeft}`
    },
  )

/** Offers everything that was accepted once more. A refusal counts only if it is one, and no fault. */
export async function acceptedTwice({ singleUse, redemptions }) {
  const unanswered = await findingsAmong(redemptions.values(), (redeem) =>
    redeem().catch((error) => error.code !== 'issuance_expired' && `a second redemption ended in ${error.code}`),
  )
  const accepted = [...singleUse.uses.values()].filter((use) => use.accepted > 0)
  const twice = await findingsAmong(accepted, async (use) => {
    const { status } = await singleUse.replay(use)
    if (use.accepted > 1) return `${use.kind} accepted twice`
    if (status >= 500 || status === 429) return `a replayed ${use.kind} was answered ${status}`
  })
  return [...unanswered, ...twice]
}

/** Among what the wallets were given: their own entries, their copies', and their attestations'. */
export async function sharedStatusIndices({ cluster, statusEntries }) {
  const links = await cluster.postgres.sql('SELECT client_status, key_status FROM provider_issuer_link')
  const places = [...statusEntries.values(), ...links.flatMap(Object.values)].map(({ uri, idx }) => `${uri} ${idx}`)
  return places.filter((place, index) => places.indexOf(place) !== index)
}

/** A request has ended if the wallet or the API says so. `patienceMs` must outlast a killed node's lease. */
export async function lostWebhooks({ cluster, requests }, patienceMs) {
  const expected = await findingsAmong(requests, async ([id, isAcknowledged]) => {
    const status = isAcknowledged ? 'verified' : (await cluster.bank.read(id)).status
    return status !== 'pending' && `request.${status} ${id}`
  })
  for (const deadline = Date.now() + patienceMs; ; await sleep(200)) {
    const received = new Set(cluster.webhooks.events.map(({ type, data }) => `${type} ${data.id}`))
    const missing = expected.filter((event) => !received.has(event))
    if (missing.length === 0 || Date.now() > deadline) return missing
  }
}

/** Each wallet presents a PID. One whose end was asked for and not acknowledged may instead have ended, wholly. */
export const stuckWallets = ({ cluster, holders }) =>
  findingsAmong(
    holders.filter(({ isEnded }) => !isEnded),
    async (holder) => {
      const { id, wallet, ending } = holder
      try {
        const reason = await reasonOfWipe(holder)
        if (reason) return reason !== REASONS[ending] && `wallet ${id} was wiped: ${reason}`
        if ((await listCards(wallet)).length === 0) await addPid(cluster, wallet)
        const { status } = await answer(cluster, wallet, { dcql_query: sdJwtQuery(['family_name']) })
        return status !== 'verified' && `wallet ${id} ends in ${status}`
      } catch (error) {
        return `wallet ${id} fails with ${error.code}: ${error.message}`
      }
    },
  )
