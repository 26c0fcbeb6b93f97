import { useRouter } from 'next/navigation'
import { use, useState, useTransition } from 'react'
import { signInAgainPath } from '../paths'
import { type Act, callAction } from './call-action'
import { PageServicesContext } from './page-services'
import { Refusal } from './refusal'

export type Tools = {
  /** Calls an action, and calls it again after the second factor if that was not fresh. */
  act: Act
  /** Has the server draw the page again. `alongside` takes effect in the same paint. */
  refresh(done?: string, alongside?: () => void): void
  leave(address: string): void
}

type Running = {
  busy: boolean
  refusal: Refusal | undefined
  run(task: (tools: Tools) => Promise<void>): Promise<void>
}

export function useAction(): Running {
  const router = useRouter()
  const services = use(PageServicesContext)
  const [working, setWorking] = useState(false)
  const [leaving, setLeaving] = useState(false)
  const [refreshing, startTransition] = useTransition()
  const [refusal, setRefusal] = useState<Refusal>()

  const tools: Tools = {
    async act<Answer>(name: string, input?: object) {
      try {
        return await callAction<Answer>(name, input)
      } catch (error) {
        if (!(error instanceof Refusal && error.code === 'fresh_factor_needed' && (await services?.stepUp())))
          throw error
        return callAction<Answer>(name, input)
      }
    },
    refresh: (done, alongside) =>
      startTransition(() => {
        router.refresh()
        alongside?.()
        if (done) services?.announce(done)
      }),
    leave(address) {
      setLeaving(true)
      location.replace(address)
    },
  }

  async function run(task: (tools: Tools) => Promise<void>): Promise<void> {
    setRefusal(undefined)
    setWorking(true)
    try {
      await task(tools)
    } catch (error) {
      if (!(error instanceof Refusal)) reportError(error)
      const refused = error instanceof Refusal ? error : new Refusal('server_error')
      if (refused.code === 'sign_in_needed') tools.leave(signInAgainPath(location))
      else setRefusal(refused)
    } finally {
      setWorking(false)
    }
  }

  return { busy: working || refreshing || leaving, refusal, run }
}
