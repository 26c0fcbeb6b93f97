import type { ReactNode } from 'react'

const BOTTLES = [
  { x: 10, height: 1, glass: '#2f5d3a', label: '#fffaf6' },
  { x: 72, height: 0.86, glass: '#f08a4b', label: '#3b0d1c' },
  { x: 134, height: 1.06, glass: '#a3153a', label: '#ffd2b8' },
  { x: 196, height: 0.93, glass: '#d9ae3c', label: '#fffaf6' },
]

export function Bottles({ className }: { className: string }): ReactNode {
  return (
    <svg aria-hidden="true" viewBox="0 0 260 200" className={className}>
      <circle cx="130" cy="108" r="92" className="fill-sunken" />
      {BOTTLES.map(({ x, height, glass, label }) => (
        <g key={x} transform={`translate(${x} 197) scale(1 ${height})`}>
          <path d="M0 0v-98c0-24 19-24 19-48v-34h14v34c0 24 19 24 19 48V0z" fill={glass} />
          <path d="M18-182h16v24H18z" className="fill-ink" />
          <path d="M6-78h40v50H6z" fill={label} />
          <circle cx="26" cy="-53" r="10" fill={glass} />
        </g>
      ))}
      <path d="M0 196h260v4H0z" className="fill-ink" />
    </svg>
  )
}
