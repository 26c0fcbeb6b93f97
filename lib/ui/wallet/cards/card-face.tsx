import type { ReactNode } from 'react'
import type { CardLook } from '@/lib/wallet/cards/card-view'
import { useText } from '../../i18n/use-text'
import { Mark } from '../../kit/mark'
import { Mosaic } from '../../kit/mosaic'
import { cardColours } from './card-colours'

type Props = {
  look: CardLook & { isPid: boolean }
  holder?: string
  footnote?: string
}

/** In the proportions of an ID card; its type scales with its width. Only the PID gets the gold ring. */
export function CardFace({ look, holder, footnote }: Props): ReactNode {
  const text = useText()
  return (
    <span className="@container block">
      <span
        style={cardColours(look)}
        className="relative isolate flex aspect-[1.586] flex-col justify-between gap-4 overflow-clip rounded-[5cqw] bg-linear-150 from-white/8 via-transparent to-black/35 p-[6cqw] text-left shadow-card inset-ring inset-ring-white/15"
      >
        <Mosaic gold={look.isPid} rings={18} className="top-[35%] left-[78%] -z-10 w-[94%] -translate-1/2" />
        <span className="block max-w-[62%]">
          <span className="block text-[5cqw] leading-tight font-bold">{text.pick(look.name)}</span>
          <span className="mt-[0.5cqw] block text-[3.7cqw] leading-tight">{text.pick(look.issuerName)}</span>
        </span>
        <span className="flex items-end justify-between gap-4">
          <span className="min-w-0">
            {holder && (
              <bdi
                className={`block font-display leading-[1.1] font-medium ${holder.length > 24 ? 'text-[5cqw]' : 'text-[6.8cqw]'}`}
              >
                {holder}
              </bdi>
            )}
            {footnote && <span className="mt-[1cqw] block text-[3.7cqw]">{footnote}</span>}
          </span>
          <Mark className="size-[6.5cqw]" />
        </span>
      </span>
    </span>
  )
}

export function CardThumb({ look }: { look: CardLook }): ReactNode {
  return (
    <span
      style={cardColours(look)}
      className="relative h-9 w-14 shrink-0 overflow-clip rounded-md inset-ring inset-ring-white/20"
    >
      <Mosaic gold={false} rings={6} className="top-1/2 left-3/4 w-[130%] -translate-1/2" />
    </span>
  )
}
