const KEY = 'tessera.waiting-link'
const PATIENCE_MS = 10 * 60_000

/** Keeps a request for which a card is missing, in this tab only, across the visit to the issuer. */
export function parkLink(link: string): void {
  sessionStorage.setItem(KEY, JSON.stringify({ link, until: Date.now() + PATIENCE_MS }))
}

export function waitingLink(): string | undefined {
  const parked: { link: string; until: number } | null = JSON.parse(sessionStorage.getItem(KEY) ?? 'null')
  return parked && parked.until > Date.now() ? parked.link : undefined
}

export function dropWaitingLink(): void {
  sessionStorage.removeItem(KEY)
}
