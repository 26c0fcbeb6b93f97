import type { ReactNode } from 'react'
import { encode } from 'uqr'

/** Black on white in both themes, since not every scanner reads an inverted code. */
export function QrCode({ text, label, className }: { text: string; label: string; className?: string }): ReactNode {
  const { data, size } = encode(text, { ecc: 'L', border: 4 })
  const modules = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ''))).join('')
  return (
    <svg
      role="img"
      aria-label={label}
      viewBox={`0 0 ${size} ${size}`}
      shapeRendering="crispEdges"
      className={className}
    >
      <rect width={size} height={size} fill="#fff" />
      <path d={modules} fill="#000" />
    </svg>
  )
}
