import { addApp, beginApp } from '../factors/app-actions'
import { removeFactors, renewRecoveryCodes } from '../factors/manage-factors'
import { addPasskey, beginPasskey, challengePasskey } from '../factors/passkey-actions'
import { secondFactor } from '../factors/second-factor'
import { changePassword } from '../password/change-password'
import { redeemPasswordLink, requestReset } from '../password/reset'
import { signIn } from '../password/sign-in'
import { signUp, verifyEmail } from '../password/sign-up'
import { endAllOtherSessions, endSession, signOut } from '../sessions/session-actions'
import type { Action } from './action'

export const accountActions: Record<string, Action> = {
  'sign-up': signUp,
  'verify-email': verifyEmail,
  'sign-in': signIn,
  'request-reset': requestReset,
  'redeem-password-link': redeemPasswordLink,
  'challenge-passkey': challengePasskey,
  'second-factor': secondFactor,
  'begin-app': beginApp,
  'add-app': addApp,
  'begin-passkey': beginPasskey,
  'add-passkey': addPasskey,
  'remove-factors': removeFactors,
  'renew-recovery-codes': renewRecoveryCodes,
  'change-password': changePassword,
  'end-session': endSession,
  'end-other-sessions': endAllOtherSessions,
  'sign-out': signOut,
}
