import { useEffect, useState } from 'react'
import type { AskTxCode } from '@/lib/wallet/issuance/request-token'
import { WalletError } from '@/lib/wallet/wallet-error'

export type TxCodePrompt = Parameters<AskTxCode>[0] & { answer: (code: string) => void; cancel: () => void }

/** Turns the question for a transaction code into a screen state. Leaving the screen cancels it. */
export function useTxCode(): { prompt: TxCodePrompt | undefined; askTxCode: AskTxCode } {
  const [prompt, setPrompt] = useState<TxCodePrompt>()
  useEffect(() => prompt?.cancel, [prompt])

  const askTxCode: AskTxCode = (question) =>
    new Promise<string>((answer, reject) =>
      setPrompt({ ...question, answer, cancel: () => reject(new WalletError('cancelled')) }),
    ).finally(() => setPrompt(undefined))

  return { prompt, askTxCode }
}
