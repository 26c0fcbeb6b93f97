import { WALLET_PATH } from '../navigation/route'

const CACHE_PREFIX = 'wallet-shell-'
const SCRIPT_OR_STYLE = /\/_next\/static\/[^"\\?]+\.(?:js|css)/g

/** The wallet's one HTML page, kept together with the build that it belongs to. */
export class Shell {
  private readonly cacheName: string

  constructor(
    build: string,
    private readonly files: Set<string>,
  ) {
    this.cacheName = CACHE_PREFIX + build
  }

  kept(): Promise<Response | undefined> {
    return caches.match(WALLET_PATH, { cacheName: this.cacheName, ignoreVary: true })
  }

  /** Always the bare address, whatever the navigation carried. */
  fetch(): Promise<Response> {
    return fetch(WALLET_PATH, { cache: 'no-store', redirect: 'error', referrerPolicy: 'no-referrer' })
  }

  /** Refuses an error page, and the page of another release, whose scripts this worker could not serve offline. */
  async renew(): Promise<void> {
    const response = await this.fetch()
    const needed = (await response.clone().text()).match(SCRIPT_OR_STYLE)
    if (!response.ok || !needed?.every((file) => this.files.has(file))) {
      throw new Error('The server did not answer with the page of this build')
    }
    await (await caches.open(this.cacheName)).put(WALLET_PATH, response)
  }

  async dropOtherBuilds(): Promise<void> {
    const others = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== this.cacheName)
    await Promise.all(others.map((name) => caches.delete(name)))
  }
}
