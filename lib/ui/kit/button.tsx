import type { ComponentProps, ReactNode } from 'react'
import { Spinner } from './spinner'

const BASE =
  'inline-flex min-h-13 items-center justify-center gap-2.5 rounded-control border px-6 py-2.5 text-center text-[1.0625rem] leading-tight font-semibold transition disabled:opacity-50 aria-disabled:opacity-80 [&_svg]:size-5 [&_svg]:shrink-0'

const VARIANTS = {
  primary: 'border-transparent bg-accent text-on-accent hover:brightness-115',
  secondary: 'border-edge/60 bg-surface text-ink hover:border-ink',
  quiet: 'border-transparent text-accent hover:bg-accent-soft',
  danger: 'border-transparent bg-bad text-surface hover:brightness-110',
  /** For lapis grounds, which are dark in both themes. */
  gold: 'border-transparent bg-gold text-night outline-white hover:brightness-105',
}

type Look = { variant?: keyof typeof VARIANTS }

export function buttonClass(variant: Look['variant'] = 'primary', extra = ''): string {
  return `${BASE} ${VARIANTS[variant]} ${extra}`
}

/** A busy button ignores clicks but is not disabled, which would drop the keyboard focus. */
export function Button({
  variant,
  busy = false,
  className,
  children,
  onClick,
  ...props
}: ComponentProps<'button'> & Look & { busy?: boolean }): ReactNode {
  return (
    <button
      type="button"
      {...props}
      aria-disabled={busy || undefined}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      className={buttonClass(variant, className)}
    >
      {busy && <Spinner />}
      {children}
    </button>
  )
}

export function ButtonLink({ variant, className, ...props }: ComponentProps<'a'> & Look): ReactNode {
  return <a {...props} className={buttonClass(variant, className)} />
}
