'use client'

import { type ComponentProps, type ReactNode, useEffect, useState } from 'react'
import { Button } from '../kit/button'

type Props = {
  action: string
  fields: Record<string, string | undefined>
  variant?: ComponentProps<typeof Button>['variant']
  /** Said while the answer takes its time. */
  waiting?: string
  children: ReactNode
}

/** A plain form, which works without script too. */
export function StepForm({ action, fields, variant, waiting, children }: Props): ReactNode {
  const [isSent, setSent] = useState(false)
  useEffect(() => {
    // The back button may bring the page back as it was left.
    const reset = (): void => setSent(false)
    addEventListener('pageshow', reset)
    return () => removeEventListener('pageshow', reset)
  }, [])

  return (
    <form method="post" action={action} onSubmit={() => setSent(true)}>
      {Object.entries(fields).map(
        ([name, value]) => value && <input key={name} type="hidden" name={name} value={value} />,
      )}
      <Button type="submit" variant={variant} busy={isSent} className="w-full wrap-anywhere">
        {children}
      </Button>
      {waiting && (
        <p role="status" className="text-center text-muted not-empty:pt-3">
          {isSent ? waiting : undefined}
        </p>
      )}
    </form>
  )
}
