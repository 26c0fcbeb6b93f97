import { cookies } from 'next/headers'
import { randomToken, sha256Base64Url } from '@/lib/formats/bytes'
import { addSeconds, DAY } from '@/lib/formats/time'
import { database } from '@/lib/platform/database/client'
import { seeOther } from '@/lib/platform/http/endpoint'
import { cookieOptions } from './browser-session'
import { shopAddress } from './checks'
import { type Customer, findCustomer } from './customers'

const COOKIE = 'shop_customer'

async function ownDigest(): Promise<string | undefined> {
  const cookie = (await cookies()).get(COOKIE)
  return cookie && sha256Base64Url(cookie.value)
}

async function endOwnSession(): Promise<boolean> {
  const digest = await ownDigest()
  if (digest) await database('shop').shopSession.deleteMany({ where: { digest } })
  return digest !== undefined
}

export async function signIn(customerId: string, now: Date): Promise<void> {
  await endOwnSession()
  const token = randomToken()
  await database('shop').$executeRaw`
    INSERT INTO shop_session (digest, customer_id, expires_at)
    SELECT ${sha256Base64Url(token)}, id, ${addSeconds(now, DAY).toISOString()}::timestamptz
    FROM shop_customer WHERE id = ${customerId}::uuid FOR KEY SHARE`
  ;(await cookies()).set(COOKIE, token, cookieOptions(DAY))
}

/** A form on another site comes without the cookie, and so changes nothing. */
export async function signOut(): Promise<Response> {
  if (await endOwnSession()) (await cookies()).delete({ name: COOKIE, path: '/shop' })
  return seeOther(`${shopAddress()}/account`)
}

export async function signedInCustomer(now: Date): Promise<Customer | undefined> {
  const digest = await ownDigest()
  const session =
    digest && (await database('shop').shopSession.findUnique({ where: { digest, expiresAt: { gt: now } } }))
  return session ? findCustomer({ id: session.customerId }) : undefined
}
