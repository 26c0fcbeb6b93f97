import type { ReactNode } from 'react'

export function Points({ points }: { points: string[] }): ReactNode {
  return (
    <ul className="list-[square] space-y-2 pl-5 marker:text-muted">
      {points.map((point) => (
        <li key={point}>{point}</li>
      ))}
    </ul>
  )
}
