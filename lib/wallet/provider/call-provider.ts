import type { Signer } from '@/lib/formats/signer'
import { type Call, SESSION_EXPIRED, sessionResponseSchema } from '@/lib/protocol/wallet-backend/calls'
import { createProofs } from '@/lib/protocol/wallet-backend/possession-proofs'
import { type Answer, describeRefusal, send } from '../http'
import type { Environment, Wallet } from '../wallet'
import { WalletError, type WalletErrorCode } from '../wallet-error'
import { deviceSigner, loadInstance } from './instance'

export type Credentials = { sessionId: string; instanceId?: string; deviceKey: Signer; pinKey?: Signer }

/** Refusals that no retry can change. */
const FINAL_REFUSALS = new Map<string | undefined, WalletErrorCode>([
  ['device_refused', 'device_refused'],
  ['unknown_instance', 'unknown_instance'],
  ['unknown_account', 'no_pin'],
  ['invalid_grant', 'account_link_expired'],
  ['activation_barred', 'activation_barred'],
  ['instance_revoked', 'wallet_revoked'],
  ['invalid_registration', 'passkey_failed'],
])

export async function fetchSessionId(env: Environment): Promise<string> {
  const answer = await send(env, 'provider', `${env.settings.provider}/session`, { method: 'POST' })
  return answer.json(sessionResponseSchema).session_id
}

export async function callProvider<R>(
  env: Environment,
  call: Call<R, unknown>,
  request: R,
  credentials: Credentials,
): Promise<Answer> {
  const { provider } = env.settings
  const { deviceKey, pinKey, ...ids } = credentials
  const answer = await send(env, 'provider', `${provider}/${call.path}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(await createProofs({ provider, ...ids, call: call.path, request }, deviceKey, pinKey)),
  })
  const code = FINAL_REFUSALS.get(answer.error?.error)
  if (code) throw new WalletError(code, describeRefusal(answer), { party: 'provider', cause: answer.error })
  return answer
}

/** For an id from the session endpoint: if it has expired meanwhile, the refusal brings the next. */
export async function callWithFreshSession<R>(
  env: Environment,
  call: Call<R, unknown>,
  request: R,
  credentials: Credentials,
): Promise<Answer> {
  const answer = await callProvider(env, call, request, credentials)
  const sessionId = answer.error?.wallet_backend_session_id
  if (answer.status !== SESSION_EXPIRED || typeof sessionId !== 'string') return answer
  return callProvider(env, call, request, { ...credentials, sessionId })
}

export async function deviceCredentials(wallet: Wallet): Promise<Omit<Credentials, 'sessionId'>> {
  const { instanceId, deviceKey } = await loadInstance(wallet)
  return { instanceId, deviceKey: await deviceSigner(deviceKey) }
}

/** A call that the device key alone authorises. */
export async function callAsDevice<R, A>(wallet: Wallet, call: Call<R, A>, request: R): Promise<A> {
  const credentials = { ...(await deviceCredentials(wallet)), sessionId: await fetchSessionId(wallet) }
  return (await callWithFreshSession(wallet, call, request, credentials)).json(call.response)
}
