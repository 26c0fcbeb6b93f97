const KEY = 'tessera.waiting-link'
const PATIENCE_MS = 30 * 60_000

/** Keeps a link that cannot be followed yet, in this tab only, across a visit to the portal or an issuer. */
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
