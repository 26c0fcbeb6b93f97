import { randomToken, sha256Base64Url } from '@/lib/formats/bytes'
import { portalAddress } from '@/lib/platform/identifiers'
import type { AccountTransaction } from '../account'

/** The token is in the fragment, which reaches no log and which a mail scanner's visit does not use up. */
export async function createPasswordLink(
  tx: AccountTransaction,
  page: 'reset' | 'enrol',
  accountId: string,
  expiresAt: Date,
): Promise<string> {
  const token = randomToken()
  await tx.accountPasswordLink.createMany({ data: { tokenDigest: sha256Base64Url(token), accountId, expiresAt } })
  return `${portalAddress()}/${page}#token=${token}`
}
