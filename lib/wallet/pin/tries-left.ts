import type { Wallet } from '../wallet'
import { loadPinState } from './pin-state'

/** As the signer last said; 0 means locked. */
export const pinTriesLeft = async (wallet: Wallet): Promise<number> => (await loadPinState(wallet)).triesLeft
