import { cookies } from 'next/headers'
import { z } from 'zod'
import { randomToken } from '@/lib/formats/bytes'
import { DAY } from '@/lib/formats/time'
import { config } from '@/lib/platform/config'
import { sealer } from '@/lib/platform/keys/sealed'
import { SECRETS_KEY } from '../keys'

// A browser that has signed in before counts its own password attempts, so a stranger's cannot lock it out.
// The cookie opens nothing by itself.

const COOKIE = 'tessera_browser'

const browserIds = sealer(SECRETS_KEY, 'known browser', z.string())

export async function rememberBrowser(email: string): Promise<void> {
  const jar = await cookies()
  jar.set(COOKIE, await browserIds.seal(randomToken(16), email), {
    httpOnly: true,
    sameSite: 'lax',
    secure: config().origins.provider.startsWith('https:'),
    path: '/portal',
    maxAge: 365 * DAY,
  })
}

export async function knownBrowserId(email: string): Promise<string | undefined> {
  const cookie = (await cookies()).get(COOKIE)
  return cookie && browserIds.open(cookie.value, email)
}
