import type { ReactNode } from 'react'
import { axisTop } from './axis-top'

export type Bar = { label: string; value: number /** Shown on hover. */; title: string }

type Props = { description: string; bars: Bar[]; format(value: number): string; className: string }

const TOP = 8
const PLOT = 128
const BASE = TOP + PLOT

/** Widths are percentages and there is no viewBox, so the chart stretches while its text keeps its size. */
export function BarChart({ description, bars, format, className }: Props): ReactNode {
  const top = axisTop(Math.max(...bars.map(({ value }) => value)))
  const slot = 100 / bars.length
  const labels = [
    { index: 0, x: '0', anchor: 'start' },
    { index: Math.floor(bars.length / 2), x: '50%', anchor: 'middle' },
    { index: bars.length - 1, x: '100%', anchor: 'end' },
  ] as const

  return (
    <div className={`pl-9 ${className}`}>
      <svg role="img" aria-label={description} width="100%" height={BASE + 24} className="overflow-visible text-xs">
        {[0, 0.5, 1].map((share) => (
          <g key={share} transform={`translate(0 ${BASE - share * PLOT})`}>
            <line x2="100%" strokeDasharray={share ? '2 4' : undefined} className="stroke-edge/50" />
            <text x="-8" dy="0.32em" textAnchor="end" className="fill-muted tabular-nums">
              {format(top * share)}
            </text>
          </g>
        ))}
        {bars.map(({ label, value, title }, index) => {
          const height = value === 0 ? 0 : Math.max(2, (value / top) * PLOT)
          return (
            <g key={label} className="group">
              <title>{title}</title>
              <rect
                x={`${index * slot}%`}
                y={TOP}
                width={`${slot}%`}
                height={PLOT}
                className="fill-transparent group-hover:fill-sunken"
              />
              <rect
                x={`${(index + 0.14) * slot}%`}
                y={BASE - height}
                width={`${slot * 0.72}%`}
                height={height}
                rx="2"
                fill="currentColor"
              />
            </g>
          )
        })}
        {labels.map(({ index, x, anchor }) => (
          <text key={anchor} x={x} y={BASE + 19} textAnchor={anchor} className="fill-muted">
            {bars[index]?.label}
          </text>
        ))}
      </svg>
    </div>
  )
}
