export type PendingSignUp = { email: string; ticket: string }

// A phone may discard the page while its owner reads the mail. The ticket opens nothing without the code.

const KEY = 'tessera.sign-up'
const LIFETIME_MS = 30 * 60 * 1000

export function recallSignUp(): PendingSignUp | undefined {
  try {
    const { email, ticket, until } = JSON.parse(localStorage.getItem(KEY) ?? '{}')
    if (typeof email === 'string' && typeof ticket === 'string' && until > Date.now()) return { email, ticket }
  } catch {
    // Unreadable is as good as absent.
  }
  rememberSignUp(undefined)
  return undefined
}

export function rememberSignUp(pending: PendingSignUp | undefined): void {
  try {
    if (pending) localStorage.setItem(KEY, JSON.stringify({ ...pending, until: Date.now() + LIFETIME_MS }))
    else localStorage.removeItem(KEY)
  } catch {
    // Without storage a sign-up still works, as long as the page stays.
  }
}
