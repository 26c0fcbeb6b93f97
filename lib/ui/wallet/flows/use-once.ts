import { useEffect, useRef } from 'react'

/** Runs when the screen appears, and once only, even in development, where React mounts everything twice. */
export function useOnce(action: () => unknown): void {
  const done = useRef(false)
  useEffect(() => {
    if (done.current) return
    done.current = true
    action()
  })
}
