import { cookies } from 'next/headers'
import { z } from 'zod'
import { CREDENTIAL_FORMATS } from '@/lib/formats/credential'
import { MINUTE } from '@/lib/formats/time'
import { sealer } from '@/lib/platform/keys/sealed'
import { CHECKS, shopAddress } from './checks'
import { COOKIE_KEY } from './keys'

const COOKIE = 'shop_check'

export const choiceSchema = z.object({
  check: z.enum(CHECKS),
  format: z.enum(CREDENTIAL_FORMATS).default('dc+sd-jwt'),
  device: z.enum(['same', 'cross']).default('same'),
})

const sessionSchema = choiceSchema.extend({ requestId: z.uuid(), requestUrl: z.string(), walletUrl: z.string() })

/** Ties a request to the browser that began it: only this cookie holds its id. */
export type BrowserSession = z.infer<typeof sessionSchema>

const sessions = sealer(COOKIE_KEY, 'check', sessionSchema)

export async function saveSession(session: BrowserSession): Promise<void> {
  const jar = await cookies()
  jar.set(COOKIE, await sessions.seal(session), {
    httpOnly: true,
    sameSite: 'lax',
    secure: shopAddress().startsWith('https:'),
    path: '/shop',
    maxAge: 25 * MINUTE,
  })
}

export async function loadSession(): Promise<BrowserSession | undefined> {
  const cookie = (await cookies()).get(COOKIE)
  return cookie && sessions.open(cookie.value)
}
