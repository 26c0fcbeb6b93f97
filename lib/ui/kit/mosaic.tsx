import type { ReactNode } from 'react'

const PITCH = 10
const GOLD_RING = 6
const SHADES = 4

/** A fixed scatter in integer arithmetic, so that the server and every browser draw the same stones. */
function shadeOf(ring: number, stone: number): number {
  const mixed = Math.imul(ring * 977 + stone + 1, 0x9e3779b1)
  return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 13) % SHADES
}

/** A ring is a dashed circle, one dash to a stone; this picks the stones to draw. */
function dashes(stones: number, drawn: (stone: number) => boolean): string {
  const pattern = [0, 0]
  for (let stone = 0; stone < stones; stone++) {
    if (drawn(stone)) pattern.push(5, 1)
    else pattern.push((pattern.pop() ?? 0) + 6)
  }
  return pattern.join(' ')
}

function Ring({ ring, rings }: { ring: number; rings: number }): ReactNode {
  const stones = ring * 6
  const fade = 1 - (ring / (rings + 1)) ** 1.5
  const circle = { r: ring * PITCH, pathLength: stones * 6 }
  return (
    <g transform={`rotate(${ring === GOLD_RING ? -4.2 : ring * 23})`}>
      {[0, 1, 2, 3].map((shade) => (
        <circle
          key={shade}
          {...circle}
          opacity={((0.05 + shade * 0.045) * fade).toFixed(3)}
          strokeDasharray={dashes(stones, (stone) => shadeOf(ring, stone) === shade)}
        />
      ))}
    </g>
  )
}

type Props = {
  /** Position and size. The drawing is square, with the rosette in its middle. */
  className: string
  rings?: number
  /** Twelve gold stones in a circle. */
  gold?: boolean
}

/** Stones laid in rings, in the current text colour. */
export function Mosaic({ className, rings = 16, gold = true }: Props): ReactNode {
  const half = (rings + 1) * PITCH
  return (
    <svg
      aria-hidden="true"
      viewBox={`${-half} ${-half} ${half * 2} ${half * 2}`}
      className={`pointer-events-none absolute aspect-square max-w-none ${className}`}
      fill="none"
      stroke="currentColor"
      strokeWidth={PITCH - 1.7}
    >
      {Array.from({ length: rings }, (_, index) => index + 1).map((ring) => (
        <Ring key={ring} ring={ring} rings={rings} />
      ))}
      {gold && (
        <circle
          r={GOLD_RING * PITCH}
          pathLength={216}
          strokeDasharray="5 13"
          transform="rotate(-4.2)"
          className="stroke-gold"
        />
      )}
    </svg>
  )
}
