import { openHostedPage } from '@/e2e/support/hosted-page'
import { activateNodeWallet, addPid, enterPin } from '@/e2e/support/node-wallet'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'

export const JSON_ONLY = { accept: 'application/json' }

export async function holderOf(server, card) {
  const wallet = await activateNodeWallet(server.url)
  await addPid(wallet, card)
  return wallet
}

/** An answer that the verifier refuses has a way back too. */
export const agree = async (wallet, link) =>
  present(wallet, await openRequest(wallet, link), enterPin).catch((error) =>
    error.redirectUri ? error : Promise.reject(error),
  )

export const locationOf = (response) => response.headers.get('location')

export const queryOf = (response) => Object.fromEntries(new URL(locationOf(response)).searchParams)

/** A browser without script. It keeps cookies, and follows no redirect by itself. */
export function plainBrowser(cookies = new Map()) {
  async function send(url, { form, headers } = {}) {
    const response = await fetch(url, {
      method: form ? 'POST' : 'GET',
      body: form && new URLSearchParams(form),
      headers: { cookie: [...cookies.values()].join('; '), ...headers },
      redirect: 'manual',
    })
    for (const [pair] of response.headers.getSetCookie().map((line) => line.split(';'))) {
      cookies.set(pair.split('=')[0], pair)
    }
    return response
  }
  async function page(url) {
    const html = await (await send(url)).text()
    const text = html
      .replace(/<script.*?<\/script>/gs, '')
      .replace(/<[^>]*>/g, ' ')
      .replace(/\s+/g, ' ')
    return { html, text, heading: /<h1[^>]*>([^<]*)/.exec(html)?.[1] }
  }
  return { send, page, copy: () => plainBrowser(new Map(cookies)) }
}

/** Opens a Relying Party's erasure endpoint, as a wallet would have the browser do. */
export async function visitErasure(server, partyId, callback = `${server.url}/wallet/erasure?state=s`) {
  const endpoint = `${server.url}/verifier/rp/${partyId}/erasure`
  const address = callback ? `${endpoint}?${new URLSearchParams({ callback_url: callback })}` : endpoint
  const browser = plainBrowser()
  const begun = await browser.send(address)
  const first = await browser.page(locationOf(begun))
  const token = /name="token" value="([^"]+)"/.exec(first.html)?.[1]
  const post = (step, form, headers) => browser.send(`${endpoint}/${step}`, { form: { token, ...form }, headers })
  const ask = async (form) => openHostedPage(locationOf(await post('identify', form)))
  return {
    browser,
    endpoint,
    begun,
    first,
    token,
    post,
    ask,
    page: () => browser.page(`${endpoint}/step`),
    report: () => browser.send(address, { headers: JSON_ONLY }),
    /** With `rp_id` by a pseudonym, and otherwise by the PID. */
    identify: async (wallet, form) => browser.send((await agree(wallet, (await ask(form)).thisDevice)).redirectUri),
  }
}
