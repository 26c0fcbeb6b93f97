import { LRUCache } from 'lru-cache'
import { singleton } from './singleton'

/** How soon a running server sees what a command or another node has changed. */
export const SETTLE_SECONDS = 3

export type Cache<T> = {
  /** Concurrent callers share one load. Neither a failure nor `undefined` is remembered. */
  get<Loaded extends T | undefined>(key: string, load: () => Promise<Loaded>): Promise<Loaded>
  forget(key: string): void
  clear(): void
}

export function processCache<T>(name: string, seconds: number, max = 1000): Cache<T> {
  const entries = () =>
    singleton(`cache:${name}`, () => new LRUCache<string, Promise<unknown>>({ max, ttl: seconds * 1000 }))

  return {
    async get<Loaded>(key: string, load: () => Promise<Loaded>): Promise<Loaded> {
      const known = entries().get(key)
      if (known) return known as Promise<Loaded>

      const loading = load()
      entries().set(key, loading)
      let loaded: Loaded | undefined
      try {
        loaded = await loading
        return loaded
      } finally {
        if (loaded === undefined) entries().delete(key)
      }
    },
    forget: (key) => void entries().delete(key),
    clear: () => entries().clear(),
  }
}
