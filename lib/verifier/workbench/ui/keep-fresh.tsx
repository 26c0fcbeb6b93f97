'use client'

import { useRouter } from 'next/navigation'
import { useEffect, useTransition } from 'react'

const SOON = 40_000

/** A forgotten tab must not keep its session alive. */
const GIVE_UP_AFTER = 10 * 60_000

const SIGNS_OF_LIFE = ['pointermove', 'pointerdown', 'keydown']

let lastTouched = 0

function touch(): void {
  lastTouched = performance.now()
}

/** Has the server draw the page again and again: often if a change is due within `dueIn` milliseconds. */
export function KeepFresh({ dueIn }: { dueIn: number }): null {
  const router = useRouter()
  const [refreshing, startTransition] = useTransition()
  const wait = dueIn < SOON ? 1500 : 20_000

  useEffect(() => {
    if (refreshing) return
    const timer = setInterval(() => {
      if (document.hidden || !navigator.onLine || performance.now() - lastTouched > GIVE_UP_AFTER) return
      startTransition(() => router.refresh())
    }, wait)
    return () => clearInterval(timer)
  }, [router, wait, refreshing])

  useEffect(() => {
    touch()
    for (const event of SIGNS_OF_LIFE) addEventListener(event, touch)
    return () => {
      for (const event of SIGNS_OF_LIFE) removeEventListener(event, touch)
    }
  }, [])

  return null
}
