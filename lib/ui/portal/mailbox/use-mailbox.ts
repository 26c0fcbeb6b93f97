import { useEffect, useState } from 'react'
import { withQuery } from '../paths'

export type Mail = { id: string; to: string; subject: string; text: string; receivedAt: string }

const POLL_MS = 1000

/** Newest first, and undefined until the first answer. */
export function useMailbox(to: string | undefined): Mail[] | undefined {
  const [mails, setMails] = useState<Mail[]>()

  useEffect(() => {
    const stop = new AbortController()
    let timer: ReturnType<typeof setTimeout>
    async function poll(): Promise<void> {
      try {
        const response = await fetch(withQuery('/mailbox/messages', { to }), { signal: stop.signal })
        if (response.ok) setMails((await response.json()).messages)
      } catch {
        // The next round tries again.
      }
      if (!stop.signal.aborted) timer = setTimeout(poll, POLL_MS)
    }
    void poll()
    return () => {
      stop.abort()
      clearTimeout(timer)
    }
  }, [to])

  return mails
}
