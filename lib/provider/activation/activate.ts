import { randomUUID } from 'node:crypto'
import { toBase64 } from '@/lib/formats/bytes'
import { thumbprint } from '@/lib/formats/jose/jwk'
import { config } from '@/lib/platform/config'
import { database } from '@/lib/platform/database/client'
import { HttpError } from '@/lib/platform/http/http-error'
import { certifiedKey } from '@/lib/platform/keys/signing-key'
import { spendOnce } from '@/lib/platform/spend-once'
import { allocateStatusEntry, statusKeyPurpose } from '@/lib/platform/status/status-entries'
import { registrationChallenge } from '@/lib/protocol/wallet-backend/authenticator-registration'
import { activation, type RequestOf, type ResponseOf } from '@/lib/protocol/wallet-backend/calls'
import { createAccount } from '@/lib/signer/create-account'
import { walletClientId } from '../attestations/sign-attestations'
import { type Authenticator, describeBrowser } from '../device'
import { checkDevicePolicy } from '../device-policy'
import { invalidProof, readCall, type SignedCall } from '../read-call'
import { sessionMembers } from '../serve-call'
import { checkSessionId } from '../session'
import { verifyAuthenticator } from './verify-authenticator'

export async function activate(http: Request): Promise<Response> {
  const signed = await readCall(http, activation)
  const { proof, pinKey, request, now } = signed
  if (!pinKey) throw invalidProof('Activation needs a PIN proof.')

  const sessionId = await checkSessionId(proof.wallet_backend_session_id, now)
  const instance = {
    id: randomUUID(),
    keyTag: thumbprint(proof.deviceKey),
    unlockMethod: request.unlock_method,
    device: { ...describeBrowser(http), authenticator: await authenticatorOf(signed) },
  }
  checkDevicePolicy(instance)
  await spendOnce(sessionId)

  const { count } = await database('provider').providerInstance.createMany({ data: instance, skipDuplicates: true })
  if (count === 0) throw new HttpError(409, 'already_activated', 'This device key belongs to a wallet already.')
  const session = await createAccount(instance.id, pinKey, now)

  const answer: ResponseOf<typeof activation> = {
    instance_id: instance.id,
    client_id: walletClientId(),
    status_list: await allocateStatusEntry('provider', instance.id),
    trust_anchor: toBase64((await certifiedKey(statusKeyPurpose('provider'), now)).anchor),
  }
  return Response.json({ ...answer, ...sessionMembers(session) }, { status: 201 })
}

async function authenticatorOf({
  request,
  proof,
}: SignedCall<RequestOf<typeof activation>>): Promise<Authenticator | undefined> {
  if (request.unlock_method === 'passphrase') return undefined
  return verifyAuthenticator(request.registration, {
    challenge: registrationChallenge(proof.wallet_backend_session_id, proof.deviceKey),
    origin: config().origins.wallet,
  })
}
