import { useEffect, useState } from 'react'
import { callAction } from '@/lib/ui/portal/actions/call-action'
import { Refusal } from '@/lib/ui/portal/actions/refusal'
import { OPEN_STATUSES } from '../../log/statuses'
import type { Progress } from '../../playground/trial'

const EVERY = 1000

const PASSING = ['offline', 'server_error']

/** The steps may be ahead of the result, which is read first. */
const isOver = ({ status, result }: Progress): boolean =>
  !OPEN_STATUSES.includes(status) && result?.status !== 'pending'

type Watching = { progress: Progress | undefined; refusal: Refusal | undefined; show(progress: Progress): void }

/** Follows a request until it has ended. */
export function useProgress(partyId: string, ticket: string): Watching {
  const [{ progress, refusal }, setSeen] = useState<{ progress?: Progress; refusal?: Refusal }>({})

  useEffect(() => {
    if ((progress && isOver(progress)) || (refusal && !PASSING.includes(refusal.code))) return
    let isCurrent = true
    async function look(): Promise<void> {
      const seen = await callAction<Progress>('watch-request', { party: partyId, ticket }).then(
        (latest) => ({ progress: latest }),
        (error) => ({ progress, refusal: error instanceof Refusal ? error : new Refusal('server_error') }),
      )
      if (isCurrent) setSeen(seen)
    }
    const timer = setTimeout(look, progress || refusal ? EVERY : 0)
    return () => {
      isCurrent = false
      clearTimeout(timer)
    }
  }, [partyId, ticket, progress, refusal])

  return { progress, refusal, show: (latest) => setSeen({ progress: latest }) }
}
