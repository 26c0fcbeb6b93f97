import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect } from '@playwright/test'
import fc from 'fast-check'

const FAULTS = {
  async 'node killed'({ nodes }, { coin }) {
    const node = nodes[Number(coin)]
    await node.kill()
    await node.start()
  },
  async 'PostgreSQL restarted'({ postgres }, { coin, outageMs }) {
    await postgres.stop(coin ? 'SIGQUIT' : 'SIGINT')
    await sleep(outageMs)
    await postgres.start()
  },
  async 'HSM cut off'({ hsm }, { outageMs }) {
    hsm.cutOff()
    await sleep(outageMs)
    hsm.bringBack()
  },
}

const MAX_ROUNDS = 12
const NAMES = Object.keys(FAULTS)

const step = fc.record({
  pauseMs: fc.integer({ min: 500, max: 2000 }),
  after: fc.constantFrom('revocation', 'purge', 'PIN failure', 'presentation', 'PID'),
  outageMs: fc.integer({ min: 300, max: 1500 }),
  coin: fc.boolean(),
})
const round = fc.tuple(fc.shuffledSubarray(NAMES, { minLength: NAMES.length }), fc.tuple(...NAMES.map(() => step)))

/** Rounds with every fault once, until `isEnough`. A fault strikes right after an acknowledgement, if one comes soon. */
export async function injectFaults(ledger, seed, isEnough) {
  const counts = Object.fromEntries(NAMES.map((name) => [name, 0]))
  for (const [names, steps] of fc.sample(round, { seed, numRuns: MAX_ROUNDS, unbiased: true })) {
    for (const [index, name] of names.entries()) {
      await sleep(steps[index].pauseMs)
      await once(ledger, steps[index].after, { signal: AbortSignal.timeout(1500) }).catch(() => undefined)
      await FAULTS[name](ledger.cluster, steps[index])
      counts[name]++
    }
    if (isEnough(counts)) break
  }
  return counts
}

/** Until every node has its database and its keys again, and nginx passes requests on. */
export function recovered({ nodes, origins }) {
  return expect(async () => {
    for (const { url } of nodes) expect((await fetch(`${url}/healthz`)).status).toBe(200)
    for (const url of [...nodes.map(({ url }) => url), origins.issuer]) {
      expect((await fetch(`${url}/issuer/nonce`, { method: 'POST' })).status).toBe(200)
    }
  }).toPass({ timeout: 60_000, intervals: [100] })
}
