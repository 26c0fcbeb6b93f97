import { Secret, TOTP } from 'otpauth'
import { z } from 'zod'
import { sealer } from '@/lib/platform/keys/sealed'
import type { AccountTransaction } from '../account'
import { SECRETS_KEY } from '../keys'

/** Base 32, sealed to an account. */
export const appSecrets = sealer(SECRETS_KEY, 'app secret', z.string())

export const newAppSecret = (): string => new Secret({ size: 20 }).base32

/** RFC 6238 with its defaults, which are all that many apps know. */
export const authenticatorApp = (secret: string, email = ''): TOTP =>
  new TOTP({ issuer: 'Tessera', label: email, secret })

/** The time step that a code belongs to, give or take one for the phone's clock. */
export function stepOf(secret: string, code: string, now: Date): number | undefined {
  const app = authenticatorApp(secret)
  const drift = app.validate({ token: code, timestamp: now.getTime(), window: 1 })
  return drift === null ? undefined : app.counter({ timestamp: now.getTime() }) + drift
}

/** A code works once, and not after a later one. */
export async function spendAppCode(
  tx: AccountTransaction,
  accountId: string,
  code: string,
  now: Date,
): Promise<'right' | 'used' | 'wrong'> {
  for (const { id, sealedSecret } of await tx.accountFactor.findMany({ where: { accountId, kind: 'app' } })) {
    const secret = await appSecrets.open(sealedSecret ?? '', accountId)
    const step = secret && stepOf(secret, code, now)
    if (!step) continue
    const { count } = await tx.accountFactor.updateMany({
      where: { id, counter: { lt: step } },
      data: { counter: step, lastUsedAt: now },
    })
    return count === 1 ? 'right' : 'used'
  }
  return 'wrong'
}
