import { useEffect, useRef, useState } from 'react'
import type { AskPin } from '@/lib/wallet/pin/pin-prompt'
import { WalletError } from '@/lib/wallet/wallet-error'
import { useStanding } from '../lifecycle/standing-context'
import { toProblem } from '../problems/to-problem'

export type PinPrompt = Parameters<AskPin>[0] & { answer: (pin: string) => void; cancel: () => void }

export type FlowState<Result> =
  | { phase: 'idle' }
  | { phase: 'working' }
  | { phase: 'pin'; prompt: PinPrompt }
  | { phase: 'failed'; error: WalletError }
  | { phase: 'done'; result: Result }

type Flow<Result> = {
  state: FlowState<Result>
  run: (work: (askPin: AskPin) => Promise<Result>) => Promise<void>
  reset: () => void
}

/** Turns one of the wallet's async flows into screen states. Leaving the screen cancels it at its next PIN prompt. */
export function useFlow<Result>(): Flow<Result> {
  const [state, setState] = useState<FlowState<Result>>({ phase: 'idle' })
  const { askProvider } = useStanding()
  const life = useRef<{ left: boolean; running: boolean; cancel?: () => void }>({ left: false, running: false }).current

  useEffect(() => {
    life.left = false
    return () => {
      life.left = true
      life.cancel?.()
    }
  }, [life])

  const askPin: AskPin = (question) =>
    new Promise((resolve, reject) => {
      const cancel = () => reject(new WalletError('cancelled'))
      if (life.left) return cancel()
      life.cancel = cancel
      const answer = (pin: string) => {
        setState({ phase: 'working' })
        resolve(pin)
      }
      setState({ phase: 'pin', prompt: { ...question, answer, cancel } })
    })

  async function run(work: (askPin: AskPin) => Promise<Result>): Promise<void> {
    if (life.running) return
    life.running = true
    setState({ phase: 'working' })
    try {
      setState({ phase: 'done', result: await work(askPin) })
    } catch (error) {
      const problem = toProblem(error)
      setState({ phase: 'failed', error: problem })
      // A refusal alone wipes nothing; the provider's signed list decides.
      if (problem.code === 'wallet_revoked' || problem.code === 'unknown_instance') askProvider()
    } finally {
      life.running = false
    }
  }

  return { state, run, reset: () => setState({ phase: 'idle' }) }
}

export function wasCancelled(state: FlowState<unknown>): boolean {
  return state.phase === 'failed' && state.error.code === 'cancelled'
}
