import { randomBytes, randomUUID } from 'node:crypto'
import { setTimeout } from 'node:timers/promises'
import { TOTP } from 'otpauth'
import { sha256Base64Url } from '@/lib/formats/bytes'

export const PASSWORD = 'a long enough password'

export const newEmail = () => `person-${randomUUID()}@example.test`

/** The newest mail to an address whose subject matches, once the outbox has delivered it. */
export async function mailTo(url, to, subject, { except = [] } = {}) {
  for (const deadline = Date.now() + 30_000; Date.now() < deadline; await setTimeout(100)) {
    const { messages } = await (await fetch(`${url}/mailbox/messages?${new URLSearchParams({ to })}`)).json()
    const mail = messages.find((message) => subject.test(message.subject) && !except.includes(message.id))
    if (mail) return mail
  }
  throw new Error(`No mail to ${to} with the subject ${subject}.`)
}

/** One browser at the portal on the origin `url`: its cookies, and the actions as the pages call them. */
export function portalClient(url, headers = {}) {
  const cookies = new Map()

  async function request(path, init = {}) {
    const cookie = [...cookies].map(([name, value]) => `${name}=${value}`).join('; ')
    const response = await fetch(url + path, {
      redirect: 'manual',
      ...init,
      headers: { cookie, ...headers, ...init.headers },
    })
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line)
      if (value) cookies.set(name, value)
      else cookies.delete(name)
    }
    return response
  }

  /** The answer's members, with the HTTP status as `status`. */
  async function act(name, input = {}, moreHeaders = {}) {
    const response = await request(`/portal/actions/${name}`, {
      method: 'POST',
      headers: { origin: headers.origin ?? url, 'content-type': 'application/json', ...moreHeaders },
      body: JSON.stringify(input),
    })
    return { ...(await response.json()), status: response.status }
  }

  async function must(name, input) {
    const answer = await act(name, input)
    if (answer.status !== 200) throw new Error(`${name} failed: ${answer.code}: ${answer.detail}`)
    return answer
  }

  return { url, cookies, request, act, must }
}

/** Sets up an authenticator app in a session that may, and returns what its holder now has. */
export async function enrolApp(browser) {
  const { secret } = await browser.must('begin-app')
  const app = new TOTP({ secret })
  const { recovery_codes } = await browser.must('add-app', { code: app.generate() })
  return { app, recoveryCodes: recovery_codes }
}

/** A new account with an authenticator app, and the browser in which it is signed in. */
export async function signUp(url, { email = newEmail(), headers = {} } = {}) {
  const browser = portalClient(url, headers)
  const { ticket } = await browser.must('sign-up', { email, password: PASSWORD, consent: true })
  const [code] = /\d{6}/.exec((await mailTo(url, email, /code/)).subject)
  await browser.must('verify-email', { ticket, code })
  return { email, browser, ...(await enrolApp(browser)) }
}

export async function enrolStaff(server, role, url = server.url) {
  const email = newEmail()
  const { stdout } = await server.cli('staff', 'add', email, '--role', role)
  const browser = portalClient(url)
  await browser.must('redeem-password-link', { token: stdout.trim().split('#token=')[1], password: PASSWORD })
  return { email, browser, ...(await enrolApp(browser)) }
}

/** Another browser of the same person, signed in with a recovery code. */
export async function signIn(account, headers = {}) {
  const browser = portalClient(account.browser.url, headers)
  await browser.must('sign-in', { email: account.email, password: PASSWORD })
  await browser.must('second-factor', { code: account.recoveryCodes.pop() })
  return browser
}

const sharedAccounts = new Map()

/** The consent to one wallet. Without an account of its own a test gets the one that its file shares. */
export async function activationGrant(url, account) {
  if (!account && !sharedAccounts.has(url)) sharedAccounts.set(url, signUp(url))
  const { browser } = account ?? (await sharedAccounts.get(url))
  const code_verifier = randomBytes(32).toString('base64url')
  const { redirect } = await browser.must('link-wallet', {
    code_challenge: sha256Base64Url(code_verifier),
    consent: true,
  })
  return { activation_code: redirect.split('#activation_code=')[1], code_verifier }
}
