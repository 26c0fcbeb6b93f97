import { cookies } from 'next/headers'
import NextAuth from 'next-auth'
import Credentials from 'next-auth/providers/credentials'
import { z } from 'zod'
import { randomToken } from '@/lib/formats/bytes'
import { config } from '@/lib/platform/config'
import { sealer } from '@/lib/platform/keys/sealed'
import { describeFault, log } from '@/lib/platform/log'
import { COOKIE_KEY } from '../keys'
import { findVisitor, SESSION_LIFETIME, type Visitor } from './session'

const tokenSchema = z.object({ token: z.string() })

const sealedTokens = sealer(COOKIE_KEY, 'session', z.string())

const isHttps = (): boolean => config().origins.provider.startsWith('https:')

/** With the prefix no sibling host, such as the wallet's, can plant it. */
const cookieName = (name: string): string => `${isHttps() ? '__Host-' : ''}authjs.${name}`

// next-auth carries the session token in its cookie, sealed. Its own pages and routes are not mounted: the portal's
// actions check the factors, and then sign in from the server.
const { signIn, signOut } = NextAuth(async () => {
  // Otherwise it builds its address from forwarded headers, and throws on the lists that a chain of proxies sends.
  process.env.AUTH_URL = config().origins.provider
  return {
    // It demands one, and protects nothing with it here: the key store seals the cookie.
    secret: randomToken(),
    jwt: {
      encode: async ({ token }) => z.string().parse(token?.sub),
      decode: async ({ token }) => ({ sub: token }),
    },
    trustHost: true,
    useSecureCookies: isHttps(),
    cookies: { sessionToken: { name: cookieName('session-token') }, callbackUrl: { name: cookieName('callback-url') } },
    session: { strategy: 'jwt', maxAge: SESSION_LIFETIME },
    providers: [
      Credentials({
        credentials: { token: {} },
        authorize: async (credentials) => ({ id: tokenSchema.parse(credentials).token }),
      }),
    ],
    logger: { error: (error) => log().debug({ fault: describeFault(error) }, 'session cookie refused') },
  }
})

export async function setSessionCookie(token: string): Promise<void> {
  await signIn('credentials', { token: await sealedTokens.seal(token), redirect: false, redirectTo: '/portal' })
}

export async function clearSessionCookie(): Promise<void> {
  await signOut({ redirect: false, redirectTo: '/portal' })
}

/** Not through next-auth, to which a key store that is away would look like a visitor who is signed out. */
export async function currentVisitor(now = new Date()): Promise<Visitor | undefined> {
  const token = await sealedTokens.open((await cookies()).get(cookieName('session-token'))?.value ?? '')
  return token ? findVisitor(token, now) : undefined
}
