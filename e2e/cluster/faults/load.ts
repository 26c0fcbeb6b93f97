import { setTimeout as sleep } from 'node:timers/promises'
import { refillCard } from '@/lib/wallet/issuance/refill'
import { enterPin } from '../../support/node-wallet'
import { mdocQuery, sdJwtQuery } from '../../support/relying-party'
import { ask, identify, openAccount } from '../support/person'

const QUERIES = [sdJwtQuery(['family_name']), mdocQuery('birth_date')]

/** Five people, each with one flow under way at a time. The returned function stops them and counts the broken flows. */
export async function startLoad(ledger) {
  const { cluster } = ledger
  const account = await openAccount(cluster)
  let [isStopped, broken] = [false, 0]

  async function attempt(flow) {
    if (isStopped) return undefined
    try {
      return await flow()
    } catch {
      broken++
      await sleep(300)
    }
  }

  /** As a person does who is offered "Try again": with the same code a few times, and then from the start. */
  async function getPid(holder) {
    const response = await identify(cluster, holder.wallet)
    for (let tries = 0; tries < 5 && !holder.card; tries++) await attempt(() => ledger.collectPid(holder, response))
  }

  async function presentBothFormats({ wallet }) {
    for (const dcql_query of QUERIES)
      await attempt(async () => ledger.present(await ask(cluster, wallet, { dcql_query })))
  }

  async function liveWithWallet() {
    const holder = await ledger.activate(account)
    while (!isStopped && !holder.card) await attempt(() => getPid(holder))
    for (let round = 0; round < 2; round++) {
      await attempt(async () => {
        await refillCard(holder.wallet, holder.card.id, enterPin)
        ledger.acknowledge('refill')
        await ledger.noteCopies(holder)
      })
      await presentBothFormats(holder)
      await presentBothFormats(holder)
    }
  }

  async function repeat(pauseMs, flow) {
    for (; !isStopped; await sleep(pauseMs)) await attempt(flow)
  }

  const people = [
    repeat(0, liveWithWallet),
    repeat(0, liveWithWallet),
    repeat(4000, async () => ledger.enterWrongPin(await ledger.activate(account))),
    repeat(500, async () => ledger.end(await ledger.activate(account), 'revocation')),
    repeat(500, async () => ledger.end(await ledger.activate(await openAccount(cluster, 5000)), 'purge')),
  ]
  return async () => {
    isStopped = true
    await Promise.all(people)
    return broken
  }
}
