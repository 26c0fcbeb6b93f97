const SCRIPT_BREAK = '"])</script><script>self.__next_f.push([1,"'

const unescaped = (html) => html?.replaceAll('&amp;', '&').replaceAll('&#x27;', "'")

/** What a browser would find on a request's hosted page, and the calls that its script makes. */
export async function openHostedPage(url) {
  const response = await fetch(url, { redirect: 'manual' })
  const html = await response.text()
  const find = (pattern) => unescaped(pattern.exec(html)?.[1])
  const post = (part, init) => fetch(`${url}/${part}`, { method: 'POST', redirect: 'manual', ...init })
  return {
    response,
    html,
    heading: find(/<h1[^>]*>(.*?)<\/h1>/)?.replace(/<[^>]*>/g, ''),
    thisDevice: find(/href="([^"]+\/wallet#link=[^"]+)"/),
    qrCode: find(/value="([^"]+\/wallet#link=[^"]+)"/),
    // It is among the props of a script, whose text may be cut anywhere.
    browser: /eyJ[\w-]+\.eyJ[\w-]+\.[\w-]{86}/.exec(html.replaceAll(SCRIPT_BREAK, ''))?.[0],
    progress: async () => (await fetch(`${url}/progress`)).json(),
    cancel: async () => (await post('cancel')).headers.get('location'),
    async answer(data) {
      const answer = await post('response', {
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ data }),
      })
      return { status: answer.status, body: await answer.json() }
    },
  }
}

export const requestUrlIn = (walletUrl) => decodeURIComponent(walletUrl.split('#link=')[1])
