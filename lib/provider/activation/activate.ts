import { randomUUID } from 'node:crypto'
import { recordEvent } from '@/lib/accounts/events'
import { notify } from '@/lib/accounts/notify'
import { toBase64 } from '@/lib/formats/bytes'
import { thumbprint } from '@/lib/formats/jose/jwk'
import { startOfDay } from '@/lib/formats/time'
import { config } from '@/lib/platform/config'
import { HttpError } from '@/lib/platform/http/http-error'
import { certifiedKey } from '@/lib/platform/keys/signing-key'
import { spendOnce } from '@/lib/platform/spend-once'
import { statusKeyPurpose } from '@/lib/platform/status/status-entries'
import { registrationChallenge } from '@/lib/protocol/wallet-backend/authenticator-registration'
import { activation, type RequestOf, type ResponseOf } from '@/lib/protocol/wallet-backend/calls'
import { createAccount } from '@/lib/signer/create-account'
import { walletClientId } from '../attestations/sign-attestations'
import { withStatusEntry } from '../attestations/with-status-entry'
import { countToday } from '../daily-counts'
import { type Authenticator, labelOf } from '../device'
import { checkDevicePolicy } from '../policy/device-policy'
import { invalidProof, readCall, type SignedCall } from '../read-call'
import { activationBarred } from '../refusals'
import { sessionMembers } from '../serve-call'
import { checkSessionId } from '../session'
import { withAccount } from '../with-account'
import { findGrant, invalidGrant } from './activation-grant'
import { verifyAuthenticator } from './verify-authenticator'

export async function activate(http: Request): Promise<Response> {
  const signed = await readCall(http, activation)
  const { proof, pinKey, request, browser, now } = signed
  if (!pinKey) throw invalidProof('Activation needs a PIN proof.')

  const sessionId = await checkSessionId(proof.wallet_backend_session_id, now)
  const { codeDigest, ...consent } = await findGrant(request, now)
  const instance = {
    ...consent,
    id: randomUUID(),
    keyTag: thumbprint(proof.deviceKey),
    unlockMethod: request.unlock_method,
    device: { ...browser, authenticator: await authenticatorOf(signed) },
    lastSeenOn: startOfDay(now),
  }
  await checkDevicePolicy(instance)
  await spendOnce(sessionId)

  const { status, session } = await withStatusEntry(instance.id, (status) =>
    withAccount(instance.accountId, invalidGrant, async (tx, account) => {
      if (await tx.providerHolder.count({ where: { accountId: account.id, barredAt: { not: null } } }))
        throw activationBarred()
      if ((await tx.providerActivationGrant.deleteMany({ where: { codeDigest } })).count === 0) throw invalidGrant()
      const { count } = await tx.providerInstance.createMany({ data: instance, skipDuplicates: true })
      if (count === 0) throw new HttpError(409, 'already_activated', 'This device key belongs to a wallet already.')

      const session = await createAccount(tx, instance.id, pinKey, now)
      await recordEvent(tx, account.id, 'wallet_activated', labelOf(instance))
      await notify(tx, account.email, { kind: 'walletActivated', device: labelOf(instance) })
      await countToday(tx, 'activations', now)
      return { status, session }
    }),
  )

  const answer: ResponseOf<typeof activation> = {
    instance_id: instance.id,
    client_id: walletClientId(),
    status_list: status,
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
