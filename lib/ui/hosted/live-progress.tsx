'use client'

import { useRouter } from 'next/navigation'
import { useTranslations } from 'next-intl'
import { type ReactNode, useEffect, useState } from 'react'
import { isUnderWay, type Progress, progressSchema } from '@/lib/protocol/verifier-api/hosted-page'
import { Spinner } from '../kit/spinner'

const POLL_EVERY_MS = 1000
const GIVE_UP_AFTER_MS = 10_000

async function fetchProgress(address: string): Promise<Progress | undefined> {
  try {
    const response = await fetch(`${address}/progress`, {
      cache: 'no-store',
      signal: AbortSignal.timeout(GIVE_UP_AFTER_MS),
    })
    return progressSchema.parse(await response.json())
  } catch {
    return undefined
  }
}

/** Follows the request. At its end the browser goes back, or the server draws the outcome. */
export function LiveProgress({ address, first }: { address: string; first: Progress }): ReactNode {
  const t = useTranslations('hosted.progress')
  const router = useRouter()
  const [said, say] = useState<'waiting' | 'opened' | 'reconnecting' | 'returning'>(
    first.stage === 'opened' ? 'opened' : 'waiting',
  )

  useEffect(() => {
    let isShown = true
    async function follow(): Promise<void> {
      while (isShown) {
        const progress = await fetchProgress(address)
        if (!isShown) return
        if (progress?.redirect_uri) {
          say('returning')
          return location.replace(progress.redirect_uri)
        }
        if (!progress) say('reconnecting')
        else if (isUnderWay(progress)) say(progress.stage === 'opened' ? 'opened' : 'waiting')
        else router.refresh()
        await new Promise((resolve) => setTimeout(resolve, POLL_EVERY_MS))
      }
    }
    void follow()
    return () => {
      isShown = false
    }
  }, [address, router])

  return (
    <p role="status" className="flex items-center gap-2.5 font-semibold">
      <Spinner className="size-5 text-accent" />
      {t(said)}
    </p>
  )
}
