import { useEffect } from 'react'

export const IDLE_MINUTES = 5
export const HIDDEN_MINUTES = 1

const CHECK_EVERY_MS = 5000
const SIGNS_OF_LIFE = ['pointerdown', 'keydown', 'wheel', 'focusin'] as const

let holds = 0

/** Locking while an answer is on its way would leave the person, and the log, not knowing whether it arrived. */
export function useHoldAutoLock(active: boolean): void {
  useEffect(() => {
    if (!active) return
    holds++
    // Not at once: the next screen takes the focus, which runs a check, before it can take a hold of its own.
    return () => queueMicrotask(() => holds--)
  }, [active])
}

/** Compares clock times instead of trusting one timer, because a sleeping phone stops timers. */
export function useAutoLock(lock: () => void, isOpen: boolean): void {
  useEffect(() => {
    if (!isOpen) return
    let due = false
    let lastSeen = Date.now()
    let hiddenSince = document.hidden ? Date.now() : undefined

    function check(): void {
      const idle = Date.now() - lastSeen >= IDLE_MINUTES * 60_000
      const away = hiddenSince !== undefined && Date.now() - hiddenSince >= HIDDEN_MINUTES * 60_000
      due ||= idle || away
      if (due && holds === 0) lock()
    }
    function seen(): void {
      check()
      lastSeen = Date.now()
    }
    function visibilityChanged(): void {
      check()
      hiddenSince = document.hidden ? Date.now() : undefined
    }

    const listening = new AbortController()
    const options = { signal: listening.signal, passive: true, capture: true }
    for (const type of SIGNS_OF_LIFE) document.addEventListener(type, seen, options)
    document.addEventListener('visibilitychange', visibilityChanged, options)
    const timer = setInterval(check, CHECK_EVERY_MS)
    return () => {
      listening.abort()
      clearInterval(timer)
    }
  }, [lock, isOpen])
}
