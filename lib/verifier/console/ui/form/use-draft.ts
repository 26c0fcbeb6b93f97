import { useEffect, useState } from 'react'
import { jsonText } from '@/lib/protocol/schemas'
import { type Application, applicationSchema } from '../../../relying-parties/application/application'

type Draft = { draft: Application; isRestored: boolean; change(next: Application): void; forget(): void; reset(): void }

/** A browser may refuse storage, and then the draft lasts only as long as the page. */
function withStorage<T>(work: (storage: Storage) => T): T | undefined {
  try {
    return work(sessionStorage)
  } catch {
    return undefined
  }
}

/** Outlasts a reload, and the detour of signing in again. */
export function useDraft(name: string, initial: Application): Draft {
  const key = `tessera.application.1.${name}`
  const [draft, setDraft] = useState(initial)
  const [isRestored, setRestored] = useState(false)

  useEffect(() => {
    const kept = jsonText(applicationSchema).safeParse(withStorage((storage) => storage.getItem(key))).data
    if (kept) setDraft(kept)
    setRestored(kept !== undefined)
  }, [key])

  const forget = (): void => withStorage((storage) => storage.removeItem(key))
  return {
    draft,
    isRestored,
    forget,
    change(next) {
      setDraft(next)
      withStorage((storage) => storage.setItem(key, JSON.stringify(next)))
    },
    reset() {
      forget()
      setDraft(initial)
      setRestored(false)
    },
  }
}
