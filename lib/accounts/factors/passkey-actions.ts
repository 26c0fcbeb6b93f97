import { generateAuthenticationOptions, generateRegistrationOptions } from '@simplewebauthn/server'
import { z } from 'zod'
import { config } from '@/lib/platform/config'
import { HttpError } from '@/lib/platform/http/http-error'
import { spendOnce } from '@/lib/platform/spend-once'
import { verifyRegistration } from '@/lib/platform/webauthn'
import { registrationSchema } from '@/lib/protocol/wallet-backend/authenticator-registration'
import { type Action, sessionAction } from '../actions/action'
import { addFactor } from './add-factor'
import { answeredChallenge, challengesOf, passkeyIds, portalRpId } from './passkeys'

export const beginPasskey: Action = sessionAction({ access: 'factors' }, z.object({}), async ({ visitor }) => ({
  options: await generateRegistrationOptions({
    rpName: 'Tessera account',
    rpID: portalRpId(),
    userName: visitor.account.email,
    challenge: await challengesOf(visitor).create(),
    excludeCredentials: await passkeyIds(visitor.account.id),
    authenticatorSelection: { residentKey: 'preferred', userVerification: 'required' },
  }),
}))

export const addPasskey: Action = sessionAction(
  { access: 'factors' },
  z.object({ registration: registrationSchema }),
  async (context, { registration }) => {
    const answered = await answeredChallenge(context, registration.response.clientDataJSON)
    const { credential } = await verifyRegistration(registration, {
      challenge: answered.challenge,
      origin: config().origins.provider,
    })
    await spendOnce(answered)
    const { id: credentialId, publicKey, counter } = credential
    return addFactor(context, async () => ({ kind: 'passkey', credentialId, publicKey, counter }))
  },
)

export const challengePasskey: Action = sessionAction({ access: 'password' }, z.object({}), async ({ visitor }) => {
  const allowCredentials = await passkeyIds(visitor.account.id)
  if (allowCredentials.length === 0) throw new HttpError(409, 'no_passkey', 'This account has no passkey.')
  const challenge = await challengesOf(visitor).create()
  return {
    options: await generateAuthenticationOptions({
      rpID: portalRpId(),
      challenge,
      allowCredentials,
      userVerification: 'required',
    }),
  }
})
