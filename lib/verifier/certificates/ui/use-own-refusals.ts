import { useMessages } from 'next-intl'
import { useState } from 'react'
import { Refusal } from '@/lib/ui/portal/actions/refusal'

type OwnRefusals = {
  problem: { field?: string; text: string } | undefined
  attempt(task: () => Promise<void>): Promise<void>
}

/** Keeps the refusals that `registry.refusals` has words for, by code or else by field, and lets the others pass. */
export function useOwnRefusals(): OwnRefusals {
  const words = new Map(Object.entries(useMessages().registry.refusals))
  const [problem, setProblem] = useState<OwnRefusals['problem']>()
  return {
    problem,
    async attempt(task) {
      setProblem(undefined)
      try {
        await task()
      } catch (error) {
        if (!(error instanceof Refusal)) throw error
        const text = words.get(error.code) ?? words.get(error.field ?? '')
        if (!text) throw error
        setProblem({ field: error.field, text })
      }
    },
  }
}
