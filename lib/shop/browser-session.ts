import { cookies } from 'next/headers'
import { z } from 'zod'
import { randomToken } from '@/lib/formats/bytes'
import { MINUTE } from '@/lib/formats/time'
import { sealer } from '@/lib/platform/keys/sealed'
import { CHECKS, shopAddress } from './checks'
import { COOKIE_KEY } from './keys'
import { outcomeSchema } from './outcome'

const PREFIX = 'shop_check_'

/** More cookies than this could outgrow a request's headers. */
const MAX_CHECKS = 4

const sessionSchema = z.object({
  ref: z.string(),
  check: z.enum(CHECKS),
  requestId: z.uuid(),
  /** The account that the check adds to; afterwards, the one that it opened. */
  customerId: z.uuid().optional(),
  outcome: outcomeSchema.optional(),
})

/** Ties a request to the browser that began it: only this cookie holds its id. */
export type BrowserSession = z.infer<typeof sessionSchema>

const sessions = sealer(COOKIE_KEY, 'check', sessionSchema)

/** Names a check in addresses, so that each tab finds its own cookie. It is no secret, and sorts by age. */
export const newRef = (): string => `${Date.now().toString(36)}${randomToken(6)}`

export const cookieOptions = (maxAge: number) =>
  ({ httpOnly: true, sameSite: 'lax', secure: shopAddress().startsWith('https:'), path: '/shop', maxAge }) as const

async function cookieNames(): Promise<string[]> {
  const names = (await cookies()).getAll().map(({ name }) => name)
  return names.filter((name) => name.startsWith(PREFIX)).sort()
}

export async function saveSession(session: BrowserSession): Promise<void> {
  const jar = await cookies()
  const others = (await cookieNames()).filter((name) => name !== PREFIX + session.ref)
  for (const name of others.slice(0, 1 - MAX_CHECKS)) jar.delete({ name, path: '/shop' })
  jar.set(PREFIX + session.ref, await sessions.seal(session), cookieOptions(25 * MINUTE))
}

/** Without `ref`, the latest. */
export async function loadSession(ref?: string | null): Promise<BrowserSession | undefined> {
  const name = ref ? PREFIX + ref : (await cookieNames()).at(-1)
  const cookie = name ? (await cookies()).get(name) : undefined
  return cookie && sessions.open(cookie.value)
}
