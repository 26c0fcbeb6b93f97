import { z } from 'zod'
import { type Action, sessionAction } from '@/lib/accounts/actions/action'
import { randomToken, sha256Base64Url } from '@/lib/formats/bytes'
import { addSeconds, MINUTE } from '@/lib/formats/time'
import { database } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { walletAddress } from '@/lib/platform/identifiers'
import { WALLET_CONSENT_VERSION } from '@/lib/protocol/portal'
import { sha256Text } from '@/lib/protocol/schemas'
import type { AccountGrant } from '@/lib/protocol/wallet-backend/calls'
import { activationBarred } from '../refusals'
import { asHolder } from '../with-account'

/** Time to choose a PIN and make a passkey. */
const GRANT_LIFETIME = 20 * MINUTE

const inputSchema = z.object({ code_challenge: sha256Text, consent: z.literal(true) })

/**
 * The account's consent travels back to the wallet as a code, since the two may be on different origins. As in PKCE,
 * the code is good only for the browser that made the challenge, and it goes to the wallet's address and no other.
 */
export const linkWallet: Action = sessionAction(
  { access: 'person' },
  inputSchema,
  ({ visitor, now }, { code_challenge }) =>
    asHolder(visitor, async (tx, { id: accountId }) => {
      const holder = await tx.providerHolder.upsert({ where: { accountId }, create: { accountId }, update: {} })
      if (holder.barredAt) throw activationBarred()
      const code = randomToken()
      await tx.providerActivationGrant.createMany({
        data: {
          codeDigest: sha256Base64Url(code),
          accountId,
          codeChallenge: code_challenge,
          portalSessionId: visitor.sessionId,
          consentVersion: WALLET_CONSENT_VERSION,
          consentedAt: now,
        },
      })
      return { redirect: `${walletAddress()}#activation_code=${code}` }
    }),
)

export const invalidGrant = (): HttpError =>
  new HttpError(
    400,
    'invalid_grant',
    'The activation code is unknown, has expired, has been used or is for another browser.',
  )

export type Grant = {
  codeDigest: string
  accountId: string
  portalSessionId: string
  consentVersion: string
  consentedAt: Date
}

export async function findGrant({ activation_code, code_verifier }: AccountGrant, now: Date): Promise<Grant> {
  const grant = await database('provider').providerActivationGrant.findUnique({
    where: {
      codeDigest: sha256Base64Url(activation_code),
      codeChallenge: sha256Base64Url(code_verifier),
      consentedAt: { gt: addSeconds(now, -GRANT_LIFETIME) },
    },
    omit: { codeChallenge: true },
  })
  if (!grant) throw invalidGrant()
  return grant
}

export async function sweepGrants(now: Date): Promise<void> {
  await database('provider').providerActivationGrant.deleteMany({
    where: { consentedAt: { lt: addSeconds(now, -GRANT_LIFETIME) } },
  })
}
