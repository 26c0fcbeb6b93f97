import NextAuth from 'next-auth'
import Credentials from 'next-auth/providers/credentials'
import { z } from 'zod'
import { config } from '@/lib/platform/config'
import { keyedDigest } from '@/lib/platform/keys/keyed-digest'
import { describeFault, log } from '@/lib/platform/log'
import { COOKIE_KEY } from '../keys'
import { findVisitor, SESSION_LIFETIME, type Visitor } from './session'

const tokenSchema = z.object({ token: z.string() })

// next-auth carries the session token in its encrypted cookie. Its own pages and routes are not mounted: the portal's
// actions check the factors, and then sign in from the server.
const { auth, signIn, signOut } = NextAuth(async () => {
  // Otherwise it builds its address from forwarded headers, and throws on the lists that a chain of proxies sends.
  process.env.AUTH_URL = config().origins.provider
  const isHttps = config().origins.provider.startsWith('https:')
  return {
    secret: await keyedDigest(COOKIE_KEY, 'next-auth'),
    trustHost: true,
    useSecureCookies: isHttps,
    // With this prefix no sibling host, such as the wallet's, can plant them.
    cookies: isHttps
      ? { sessionToken: { name: '__Host-authjs.session-token' }, callbackUrl: { name: '__Host-authjs.callback-url' } }
      : undefined,
    session: { strategy: 'jwt', maxAge: SESSION_LIFETIME },
    providers: [
      Credentials({
        credentials: { token: {} },
        async authorize(credentials) {
          const { token } = tokenSchema.parse(credentials)
          return (await findVisitor(token, new Date())) ? { id: token } : null
        },
      }),
    ],
    callbacks: { session: ({ session, token }) => ({ ...session, token: token.sub }) },
    logger: { error: (error) => log().debug({ fault: describeFault(error) }, 'session cookie refused') },
  }
})

export async function setSessionCookie(token: string): Promise<void> {
  await signIn('credentials', { token, redirect: false, redirectTo: '/portal' })
}

export async function clearSessionCookie(): Promise<void> {
  await signOut({ redirect: false, redirectTo: '/portal' })
}

export async function currentVisitor(now = new Date()): Promise<Visitor | undefined> {
  const token = tokenSchema.safeParse(await auth()).data?.token
  return token ? findVisitor(token, now) : undefined
}
