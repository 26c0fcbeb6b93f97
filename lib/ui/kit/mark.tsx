import type { ReactNode } from 'react'

const STONES = [
  [0, 0, 1],
  [11, 0, 1],
  [0, 11, 0.18],
  [11, 11, 1],
  [22, 11, 0.18],
  [0, 22, 0.18],
  [11, 22, 1],
  [22, 22, 0.18],
] as const

/** A T laid in tiles. The gold one is being set: the one piece of yourself that you choose to show. */
export function Mark({ className = 'size-7' }: { className?: string }): ReactNode {
  return (
    <svg aria-hidden="true" viewBox="-1 -1 33 33" className={`shrink-0 ${className}`} fill="currentColor">
      {STONES.map(([x, y, opacity]) => (
        <rect key={`${x},${y}`} x={x} y={y} width="9" height="9" rx="1.6" opacity={opacity} />
      ))}
      <rect x="22.2" y="-0.2" width="9" height="9" rx="1.6" fill="#e0ac2f" transform="rotate(14 26.7 4.3)" />
    </svg>
  )
}

export function Wordmark({ onLapis = false }: { onLapis?: boolean }): ReactNode {
  return (
    <span className="inline-flex items-center gap-2.5 font-display text-[1.375rem] font-semibold tracking-tight">
      <Mark className={`size-7 ${onLapis ? '' : 'text-accent'}`} />
      <span translate="no">Tessera</span>
    </span>
  )
}
