'use client'

import type { ComponentProps, ReactNode } from 'react'
import { Button } from '../../kit/button'
import { useHydrated } from '../browser/use-hydrated'
import { COMPACT } from './compact'

export type ButtonLook = Pick<ComponentProps<typeof Button>, 'variant' | 'className'> & {
  /** For a button in a row or a card. */
  compact?: boolean
  /** Tells screen readers which of several alike this one is. */
  about?: string
}

type Props = Omit<ComponentProps<typeof Button>, 'children'> & ButtonLook & { label: string; icon?: ReactNode }

/** Disabled until the script runs. That also keeps the browser from submitting a form by itself. */
export function ScriptButton({ label, icon, about, compact, className = '', ...props }: Props): ReactNode {
  const size = compact ? COMPACT : ''
  return (
    <Button {...props} disabled={!useHydrated()} className={`disabled:opacity-100! ${size} ${className}`}>
      {!props.busy && icon}
      {label}
      {about && <span className="sr-only">({about})</span>}
    </Button>
  )
}
