export function parseUrl(text: string): URL | undefined {
  try {
    return new URL(text)
  } catch {
    return undefined
  }
}

export const isLoopback = ({ hostname }: URL): boolean =>
  /^(localhost|.+\.localhost|127\.\d+\.\d+\.\d+|\[::1\])$/.test(hostname)

/** Https without credentials; or, where allowed, http that never leaves the machine. */
export function isSafeUrl(text: string, allowLoopbackHttp: boolean): boolean {
  const url = parseUrl(text)
  if (!url || url.username || url.password) return false
  return url.protocol === 'https:' || (allowLoopbackHttp && url.protocol === 'http:' && isLoopback(url))
}

export function withParameters(url: string, parameters: Record<string, string | undefined>): string {
  const target = new URL(url)
  for (const [name, value] of Object.entries(parameters)) {
    if (value !== undefined) target.searchParams.set(name, value)
  }
  return target.href
}

/** RFC 8414: the well-known segment goes between host and path. */
export function wellKnownUrl(identifier: string, name: string): string {
  const { origin, pathname } = new URL(identifier)
  return `${origin}/.well-known/${name}${pathname.replace(/\/$/, '')}`
}
