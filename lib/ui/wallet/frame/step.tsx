import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { Wordmark } from '../../kit/mark'
import { Mosaic } from '../../kit/mosaic'
import { Tile } from '../../kit/tile'
import type { Tone } from '../../kit/tone'
import { BackButton } from './back-button'
import { Heading } from './heading'

type Props = {
  title: string
  lead?: ReactNode
  eyebrow?: string
  icon?: LucideIcon
  tone?: Tone
  /** Opens with the mosaic on phones. */
  cover?: boolean
  onBack?: () => void
  /** Buttons, the main one first. On phones they stay under the thumb. */
  actions?: ReactNode
  children?: ReactNode
}

function Cover(): ReactNode {
  return (
    <div className="relative max-h-[26rem] min-h-48 flex-1 overflow-hidden rounded-b-[2rem] bg-linear-160 from-lapis to-night p-5 text-white lg:hidden">
      <Mosaic rings={22} className="top-[57%] left-[62%] h-[230%] max-h-[46rem] -translate-1/2" />
      <div className="relative mx-auto max-w-[27.5rem]">
        <Wordmark onLapis />
      </div>
    </div>
  )
}

/** One screen on the stage. */
export function Step({ title, lead, eyebrow, icon, tone, cover, onBack, actions, children }: Props): ReactNode {
  const column = 'mx-auto w-full max-w-[30rem] px-5'
  return (
    <main className="flex min-h-dvh flex-col lg:justify-center lg:py-8">
      {cover ? (
        <Cover />
      ) : (
        <div className={`${column} flex min-h-16 items-center ${onBack ? '' : 'lg:hidden'}`}>
          {onBack ? <BackButton onClick={onBack} /> : <Wordmark />}
        </div>
      )}
      <div key={title} className={`${column} animate-arrive space-y-6 pb-4 ${cover ? 'pt-7' : 'pt-3'}`}>
        {icon && (
          <div className={onBack ? '' : 'pt-6 lg:pt-0'}>
            <Tile icon={icon} tone={tone} large />
          </div>
        )}
        <div className="space-y-2.5">
          {eyebrow && <p className="eyebrow">{eyebrow}</p>}
          <Heading>{title}</Heading>
          {lead && <div className="text-[1.0625rem] text-pretty text-muted">{lead}</div>}
        </div>
        {children}
      </div>
      {actions && (
        <div className="bottom-0 mt-auto bg-linear-to-t from-ground from-[calc(100%-1rem)] pt-5 pb-[max(1.25rem,env(safe-area-inset-bottom))] sm:mt-0 [@media(min-height:34rem)]:sticky">
          <div className={`${column} flex flex-col gap-2.5`}>{actions}</div>
        </div>
      )}
    </main>
  )
}
