import type { Environment } from './wallet'

/** Below this the phone's clock is as good as a `Date` header, which is in whole seconds and takes time to arrive. */
const TOLERATED_MS = 15_000

/** A phone whose clock is minutes off would have every proof refused, so the wallet goes by its provider's. */
export function withProviderClock(env: Environment): Environment {
  let offset = 0
  return {
    ...env,
    now: () => new Date(env.now().getTime() + offset),
    async fetch(url, init) {
      const response = await env.fetch(url, init)
      const isOurs = [env.settings.provider, env.settings.trust].some((base) => url.startsWith(`${base}/`))
      const difference = Date.parse(response.headers.get('date') ?? '') - env.now().getTime()
      if (isOurs && !Number.isNaN(difference)) offset = Math.abs(difference) > TOLERATED_MS ? difference : 0
      return response
    },
  }
}
