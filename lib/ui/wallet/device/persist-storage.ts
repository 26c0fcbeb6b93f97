let answer: Promise<boolean> | undefined

/** Asks the browser not to clear the wallet when space runs short. Once per page, since Firefox asks the person. */
export function persistStorage(): Promise<boolean> {
  answer ??= navigator.storage?.persist?.().catch(() => false) ?? Promise.resolve(false)
  return answer
}
