import { type IncomingMessage, request as plainRequest } from 'node:http'
import { request as tlsRequest } from 'node:https'
import { text } from 'node:stream/consumers'

type Send = { form?: Record<string, string>; headers?: Record<string, string> }

/** Enough of a browser for an identification: cookies for each origin, and one redirect at a time. */
export class Visitor {
  private readonly jars = new Map<string, Map<string, string>>()

  /** `reach` says where a public address really is. */
  constructor(private readonly options: { ca?: string; reach?: (url: string) => string } = {}) {}

  cookiesAt(url: string | URL): Map<string, string> {
    const { origin } = new URL(url)
    if (!this.jars.has(origin)) this.jars.set(origin, new Map())
    return this.jars.get(origin) as Map<string, string>
  }

  /** A POST if there is a form. */
  async send(url: string | URL, { form, headers }: Send = {}) {
    const { ca, reach = String } = this.options
    const jar = this.cookiesAt(url)
    const target = reach(String(url))
    const options = {
      ca,
      agent: false,
      method: form ? 'POST' : 'GET',
      headers: {
        cookie: Array.from(jar, (cookie) => cookie.join('=')).join('; '),
        ...(form && { 'content-type': 'application/x-www-form-urlencoded' }),
        ...headers,
      },
    }
    const answer = await new Promise<IncomingMessage>((resolve, reject) =>
      (target.startsWith('https:') ? tlsRequest : plainRequest)(target, options, resolve)
        .on('error', reject)
        .end(form && String(new URLSearchParams(form))),
    )
    const cookies = answer.headers['set-cookie'] ?? []
    for (const [, name = '', value] of cookies.map((cookie) => /^([^=]+)=([^;]*)/.exec(cookie) ?? [])) {
      if (value) jar.set(name, value)
      else jar.delete(name)
    }
    return { status: answer.statusCode, location: answer.headers.location, cookies, text: await text(answer) }
  }

  /** Where the answer redirects to. */
  async next(url: string | URL, send?: Send): Promise<URL> {
    const { status, location, text } = await this.send(url, send)
    if (!location) throw new Error(`${url} answered ${status}: ${text.slice(0, 300)}`)
    return new URL(location, url)
  }

  /** Signs in at the provider, and stops short of the address that it sends the browser back to. */
  async signIn(start: string | URL, account: string): Promise<URL> {
    let url = new URL(start)
    for (let hops = 0; url.origin === new URL(start).origin; hops++) {
      if (hops > 5) throw new Error(`The provider does not let go: ${url}`)
      url = await this.next(url, url.pathname.startsWith('/interaction/') ? { form: { account } } : {})
    }
    return url
  }
}
