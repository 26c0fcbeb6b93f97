import { type ComponentType, type ReactNode, useEffect, useState } from 'react'
import type { WalletError } from '@/lib/wallet/wallet-error'
import { ProblemScreen } from '../problems/problem-screen'
import { toProblem } from '../problems/to-problem'
import { Splash } from './waiting'

type OnDemand<Props> = ComponentType<Props> & { preload: () => void }

/**
 * A screen whose code is fetched when it is needed. React's `lazy` would hold its fallback for 300 ms even with the
 * code at hand, and would not try again after a lost connection.
 */
export function onDemand<Props extends object>(load: () => Promise<ComponentType<Props>>): OnDemand<Props> {
  let Loaded: ComponentType<Props> | undefined

  async function fetchCode(): Promise<{ error?: WalletError }> {
    try {
      Loaded ??= await load()
      return {}
    } catch (error) {
      return { error: toProblem(error) }
    }
  }

  // biome-ignore lint/correctness/noComponentHookFactories: called once per screen, at the top of a module
  function Screen(props: Props): ReactNode {
    const [attempt, setAttempt] = useState<{ error?: WalletError }>()
    useEffect(() => {
      if (!attempt) void fetchCode().then(setAttempt)
    }, [attempt])

    if (Loaded) return <Loaded {...props} />
    if (!attempt?.error) return <Splash />
    return <ProblemScreen error={attempt.error} onRetry={() => setAttempt(undefined)} closable={false} />
  }

  return Object.assign(Screen, { preload: () => void fetchCode() })
}
