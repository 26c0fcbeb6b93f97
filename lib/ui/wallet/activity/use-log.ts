import { type LogEntry, listLog } from '@/lib/wallet/log/log'
import type { Wallet } from '@/lib/wallet/wallet'
import { type Loaded, useLive } from '../session/use-loaded'
import { useWallet } from '../session/wallet-context'

const lastRead = new WeakMap<Wallet, LogEntry[]>()

async function readLog(wallet: Wallet): Promise<LogEntry[]> {
  const log = await listLog(wallet)
  lastRead.set(wallet, log)
  return log
}

/** Decrypting thousands of entries takes a moment, so what was last read shows meanwhile. */
export function useLog(): Loaded<LogEntry[]> {
  const wallet = useWallet()
  const loaded = useLive(readLog)
  return loaded.value || loaded.error ? loaded : { ...loaded, value: lastRead.get(wallet) }
}
