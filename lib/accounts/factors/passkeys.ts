import { verifyAuthenticationResponse } from '@simplewebauthn/server'
import { decodeClientDataJSON } from '@simplewebauthn/server/helpers'
import { z } from 'zod'
import { fromBase64Url, fromUtf8 } from '@/lib/formats/bytes'
import { config } from '@/lib/platform/config'
import { database } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { type Nonces, nonces } from '@/lib/platform/nonce'
import type { SingleUse } from '@/lib/platform/spend-once'
import type { AccountTransaction } from '../account'
import type { SessionContext } from '../actions/action'
import { CHALLENGE_KEY } from '../keys'
import type { Visitor } from '../sessions/session'

export const assertionSchema = z.object({
  id: z.base64url(),
  rawId: z.base64url(),
  type: z.literal('public-key'),
  response: z.object({ clientDataJSON: z.base64url(), authenticatorData: z.base64url(), signature: z.base64url() }),
})

export type Assertion = z.infer<typeof assertionSchema>

export const portalRpId = (): string => new URL(config().origins.provider).hostname

export const challengesOf = ({ sessionId }: Visitor): Nonces => nonces(CHALLENGE_KEY, `passkey:${sessionId}`)

export const passkeyRefused = (): HttpError => new HttpError(400, 'passkey_refused', 'The passkey was not accepted.')

export async function passkeyIds(accountId: string): Promise<{ id: string }[]> {
  const rows = await database('account').accountFactor.findMany({ where: { accountId, kind: 'passkey' } })
  return rows.flatMap(({ credentialId }) => (credentialId ? [{ id: credentialId }] : []))
}

/** The challenge that a ceremony answers, if it was given to this session and is still good. */
export async function answeredChallenge(
  { visitor, now }: SessionContext,
  clientDataJSON: string,
): Promise<SingleUse & { challenge: string }> {
  let challenge: string
  let nonce: string
  try {
    challenge = decodeClientDataJSON(clientDataJSON).challenge
    nonce = fromUtf8(fromBase64Url(challenge))
  } catch {
    throw passkeyRefused()
  }
  const expiresAt = await challengesOf(visitor).expiryOf(nonce, now)
  if (!expiresAt) throw passkeyRefused()
  return { challenge, value: `passkey challenge:${nonce}`, expiresAt, refusal: passkeyRefused }
}

export async function verifyAssertion(
  tx: AccountTransaction,
  { visitor, now }: SessionContext,
  assertion: Assertion,
  challenge: string,
): Promise<boolean> {
  const factor = await tx.accountFactor.findUnique({
    where: { credentialId: assertion.id, accountId: visitor.account.id },
  })
  if (!factor?.publicKey) return false
  const result = await verifyAuthenticationResponse({
    response: { ...assertion, clientExtensionResults: {} },
    credential: { id: assertion.id, publicKey: factor.publicKey, counter: Number(factor.counter) },
    expectedChallenge: challenge,
    expectedOrigin: config().origins.provider,
    expectedRPID: portalRpId(),
    requireUserVerification: true,
  }).catch(() => undefined)
  if (!result?.verified) return false
  await tx.accountFactor.update({
    where: { id: factor.id },
    data: { counter: result.authenticationInfo.newCounter, lastUsedAt: now },
  })
  return true
}
