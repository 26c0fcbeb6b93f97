import { useEffect, useMemo, useRef, useState } from 'react'
import { type RelayDecision, withRelay } from '@/lib/wallet/relay/with-relay'
import type { Wallet } from '@/lib/wallet/wallet'

export type RelayQuestion = { host: string; mayHaveArrived: boolean; decide: (decision: RelayDecision) => void }

/** The wallet with its way round servers that the browser may not call, and the question that waits for an answer. */
export function useRelay(direct: Wallet): { wallet: Wallet; question: RelayQuestion | undefined } {
  const [waiting, setWaiting] = useState<RelayQuestion[]>([])
  const open = useRef(new Set<RelayQuestion>()).current

  const wallet = useMemo(
    () =>
      withRelay(
        direct,
        (host, mayHaveArrived) =>
          new Promise((resolve) => {
            const question: RelayQuestion = {
              host,
              mayHaveArrived,
              decide(decision) {
                open.delete(question)
                setWaiting([...open])
                resolve(decision)
              },
            }
            setWaiting([...open.add(question)])
          }),
      ),
    [direct, open],
  )

  // A wallet that locks has not agreed.
  useEffect(
    () => () => {
      for (const question of open) question.decide('no')
    },
    [open],
  )
  return { wallet, question: waiting[0] }
}
