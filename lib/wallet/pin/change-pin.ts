import { pinChange } from '@/lib/protocol/wallet-backend/calls'
import { loadPinSalt } from '../provider/instance'
import { pinAccess } from '../provider/pin-access'
import type { Wallet } from '../wallet'
import { derivePinKey } from './derive-pin-key'
import type { AskPin } from './pin-prompt'
import { checkNewPin } from './pin-rules'

/** `askPin` asks for the old one. The salt stays, so after a lost answer one of the two PINs works and no card is lost. */
export async function changePin(wallet: Wallet, newPin: string, askPin: AskPin): Promise<void> {
  checkNewPin(newPin)
  const { publicJwk } = await derivePinKey(await loadPinSalt(wallet), newPin)
  await pinAccess(wallet, askPin).withPin(pinChange, () => ({ new_pin_key: publicJwk }))
}
