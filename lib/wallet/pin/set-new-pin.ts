import { randomBytes, toBase64Url } from '@/lib/formats/bytes'
import { accountCreation, accountDeletion, pinSessionSchema } from '@/lib/protocol/wallet-backend/calls'
import { callAsDevice, callWithFreshSession, deviceCredentials, fetchSessionId } from '../provider/call-provider'
import { instances, loadInstance } from '../provider/instance'
import type { Wallet } from '../wallet'
import { WalletError } from '../wallet-error'
import { derivePinKey } from './derive-pin-key'
import { checkNewPin } from './pin-rules'
import { pinWasRight } from './pin-state'

/** After a deletion: opens a new account at the signer, under a new salt. */
export async function setNewPin(wallet: Wallet, pin: string): Promise<void> {
  checkNewPin(pin)
  await wallet.vault.exclusive(async () => {
    const instance = await loadInstance(wallet)
    if (instance.pinSalt) throw new WalletError('already_activated', 'This wallet has a PIN already.')

    const pinSalt = randomBytes(32)
    const credentials = { ...(await deviceCredentials(wallet)), pinKey: await derivePinKey(pinSalt, pin) }
    const create = async () =>
      callWithFreshSession(wallet, accountCreation, {}, { ...credentials, sessionId: await fetchSessionId(wallet) })

    let answer = await create()
    // An earlier try got through but its answer did not. That account holds no keys, and its salt is lost.
    if (answer.error?.error === 'account_exists') answer = await callAsDevice(wallet, accountDeletion, {}).then(create)
    await wallet.vault.write(
      instances.put({ ...instance, pinSalt: toBase64Url(pinSalt) }),
      pinWasRight(answer.json(pinSessionSchema), wallet.now()),
    )
  })
}
