import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { TONES, type Tone } from './tone'

type Props = { icon: LucideIcon; tone?: Tone; large?: boolean }

/** An icon on a tessera. The large one heads a screen and sits askew, like the gold tile of the mark. */
export function Tile({ icon: Icon, tone = 'info', large = false }: Props): ReactNode {
  const size = large ? 'size-16 -rotate-6 rounded-2xl' : 'size-10 rounded-[0.625rem]'
  return (
    <span className={`grid shrink-0 place-items-center ${size} ${TONES[tone]}`}>
      <Icon aria-hidden className={large ? 'size-8 rotate-6' : 'size-5'} strokeWidth={large ? 1.75 : 2} />
    </span>
  )
}
