'use client'

import { useRouter } from 'next/navigation'
import { type ReactNode, useEffect, useState } from 'react'
import { Spinner } from '../kit/spinner'

const POLL_EVERY_MS = 1000

type Props = { statusUrl: string; waiting: string; reconnecting: string }

/** Has the server draw the page again once the check is no longer pending. */
export function StatusWatcher({ statusUrl, waiting, reconnecting }: Props): ReactNode {
  const router = useRouter()
  const [connected, setConnected] = useState(true)

  useEffect(() => {
    const stop = new AbortController()
    async function watch(): Promise<void> {
      while (!stop.signal.aborted) {
        try {
          const response = await fetch(statusUrl, { cache: 'no-store', signal: stop.signal })
          if (response.status >= 500) throw new Error(`The shop answered ${response.status}`)
          const { status }: { status?: string } = response.ok ? await response.json() : {}
          setConnected(true)
          if (status !== 'pending') router.refresh()
        } catch {
          if (!stop.signal.aborted) setConnected(false)
        }
        await new Promise((resolve) => setTimeout(resolve, POLL_EVERY_MS))
      }
    }
    void watch()
    return () => stop.abort()
  }, [router, statusUrl])

  return (
    <p role="status" className="flex items-center gap-2.5 font-bold">
      <Spinner className="size-5 text-accent" />
      {connected ? waiting : reconnecting}
    </p>
  )
}
