import { useEffect, useEffectEvent, useState } from 'react'
import { callAction } from '@/lib/ui/portal/actions/call-action'
import type { Refusal } from '@/lib/ui/portal/actions/refusal'
import { useAction } from '@/lib/ui/portal/actions/use-action'

export type AppSecret = { secret: string; uri: string; current_code?: string }

const POLL_MS = 3000

export function useAppSecret(): { app: AppSecret | undefined; refusal: Refusal | undefined; load(): void } {
  const [app, setApp] = useState<AppSecret>()
  const { run, refusal } = useAction()
  const load = (): void => void run(async ({ act }) => setApp(await act<AppSecret>('begin-app')))
  const loadAtFirst = useEffectEvent(load)
  useEffect(() => loadAtFirst(), [])

  const showsCode = app?.current_code !== undefined
  useEffect(() => {
    if (!showsCode) return
    // A refusal here must not interrupt: sending the code meets it again, and deals with it.
    const timer = setInterval(() => callAction<AppSecret>('begin-app').then(setApp, () => {}), POLL_MS)
    return () => clearInterval(timer)
  }, [showsCode])

  return { app, refusal, load }
}
