import { ended } from '../log/log'
import type { Change } from '../vault/vault'
import type { Wallet } from '../wallet'
import { deletionEntry, listPseudonyms } from './pseudonym'

/** For when all keys end at once. The log is then the only place that says where the person had an account. */
export const logAllGone = async (wallet: Wallet): Promise<Change[]> =>
  (await listPseudonyms(wallet)).map((pseudonym) => ended(deletionEntry(wallet, pseudonym), 'completed'))
