/** Another party's link, if it is one that a browser may follow: `javascript:` and the like are not. */
export function webUrl(link: string | undefined): URL | undefined {
  try {
    const url = new URL(link ?? '')
    return url.protocol === 'https:' || url.protocol === 'http:' ? url : undefined
  } catch {
    return undefined
  }
}
