import { recordEvent } from '@/lib/accounts/events'
import { database } from '@/lib/platform/database/client'
import {
  accountCreation,
  type checkIn,
  type pinChange,
  type RequestOf,
  type ResponseOf,
} from '@/lib/protocol/wallet-backend/calls'
import { triesLeftOf } from '@/lib/signer/account-state'
import { changePin } from '@/lib/signer/change-pin'
import { createAccount } from '@/lib/signer/create-account'
import type { Caller } from '../admit-instance'
import { labelOf } from '../device'
import { invalidProof, readCall } from '../read-call'
import { instanceRevoked, unknownInstance } from '../refusals'
import { admitDevice, type Holder, sessionMembers } from '../serve-call'
import { withAccount } from '../with-account'
import { destroyKeys } from './destroy-keys'
import { revokeInstance } from './revoke-instance'

// What a wallet can do to its own life.

type Done = Record<string, never>

export async function reportStanding({ instanceId }: Caller): Promise<ResponseOf<typeof checkIn>> {
  return { tries_left: (await triesLeftOf([instanceId])).get(instanceId) }
}

export async function replacePin(holder: Holder, { new_pin_key }: RequestOf<typeof pinChange>): Promise<Done> {
  await changePin(holder, new_pin_key)
  await recordEvent(database('provider'), holder.portalAccountId, 'pin_changed', labelOf(holder))
  return {}
}

/** On the possession factor alone, since the PIN may be forgotten or locked. The instance stays. */
export function deleteKeys(caller: Caller): Promise<Done> {
  return withAccount(caller.portalAccountId, unknownInstance, async (tx, account) => {
    if (await destroyKeys(tx, caller.instanceId)) await recordEvent(tx, account.id, 'keys_deleted', labelOf(caller))
    return {}
  })
}

export async function setNewPin(http: Request): Promise<Response> {
  const signed = await readCall(http, accountCreation)
  const { pinKey, now } = signed
  if (!pinKey) throw invalidProof('A new account needs a PIN proof.')
  const { instanceId, portalAccountId } = await admitDevice(signed)

  const session = await withAccount(portalAccountId, unknownInstance, async (tx) => {
    const instance = await tx.providerInstance.findUniqueOrThrow({ where: { id: instanceId } })
    if (instance.revokedAt) throw instanceRevoked(instance.revocationReason)
    return createAccount(tx, instanceId, pinKey, now)
  })
  return Response.json(sessionMembers(session), { status: 201 })
}

export function removeWallet({ instanceId, portalAccountId, now }: Caller): Promise<Done> {
  return withAccount(portalAccountId, unknownInstance, async (tx, account) => {
    await revokeInstance(tx, account, instanceId, { reason: 'removed', now })
    return {}
  })
}
