export type Memo<T> = (key: string, compute: () => T) => T

/** Remembers the most recently used results. Strangers choose the keys, hence the limit. */
export function createMemo<T>(limit: number): Memo<T> {
  const results = new Map<string, T>()
  return (key, compute) => {
    const result = results.get(key) ?? compute()
    results.delete(key)
    results.set(key, result)
    if (results.size > limit) {
      const [oldest = key] = results.keys()
      results.delete(oldest)
    }
    return result
  }
}
