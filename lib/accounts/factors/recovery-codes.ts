import { randomInt } from 'node:crypto'
import { sha256Base64Url } from '@/lib/formats/bytes'
import type { AccountTransaction } from '../account'

/** Crockford's base 32, which leaves out the letters that are misread. */
const ALPHABET = '0123456789abcdefghjkmnpqrstvwxyz'
const CODES = 10

export const normaliseRecoveryCode = (typed: string): string =>
  typed.toLowerCase().replace(/[\s-]/g, '').replace(/o/g, '0').replace(/[il]/g, '1')

/** A code has 80 random bits: enough for a plain hash, and for leaving guesses unthrottled. */
const digestOf = (accountId: string, code: string): string =>
  sha256Base64Url(`${accountId}:${normaliseRecoveryCode(code)}`)

const group = (): string => Array.from({ length: 4 }, () => ALPHABET[randomInt(ALPHABET.length)]).join('')

export async function replaceRecoveryCodes(tx: AccountTransaction, accountId: string): Promise<string[]> {
  const codes = Array.from({ length: CODES }, () => [group(), group(), group(), group()].join('-'))
  await tx.accountRecoveryCode.deleteMany({ where: { accountId } })
  await tx.accountRecoveryCode.createMany({
    data: codes.map((code) => ({ accountId, digest: digestOf(accountId, code) })),
  })
  return codes
}

export async function spendRecoveryCode(tx: AccountTransaction, accountId: string, code: string): Promise<boolean> {
  const { count } = await tx.accountRecoveryCode.deleteMany({ where: { accountId, digest: digestOf(accountId, code) } })
  return count === 1
}
