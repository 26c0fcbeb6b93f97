export type Query = Record<string, string | string[] | undefined>

export type PageProps = { searchParams: Promise<Query> }

/** A parameter that is given twice counts as absent. */
export const single = (value: Query[string]): string | undefined => (typeof value === 'string' ? value : undefined)

export function withQuery(path: string, query: Record<string, string | undefined>): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value ? [[name, value]] : []))
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path
}

const BASE = 'https://portal.invalid'

/** Anyone can write a `next` parameter, so it is followed only to a path under /portal, as a browser would read it. */
export function portalPath(next: Query[string]): string | undefined {
  if (typeof next !== 'string' || !next.startsWith('/portal')) return undefined
  const { pathname, search } = new URL(next, BASE)
  return /^\/portal(\/|$)/.test(pathname) ? pathname + search : undefined
}

/** For a page whose session has ended: sign in, and come back to it. */
export function signInAgainPath({ pathname, search }: { pathname: string; search: string }): string {
  const next = pathname === '/portal/sign-in' ? new URLSearchParams(search).get('next') : pathname + search
  return withQuery('/portal/sign-in', { next: portalPath(next ?? undefined), notice: 'ended' })
}
