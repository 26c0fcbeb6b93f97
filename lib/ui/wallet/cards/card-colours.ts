import type { CardLook } from '@/lib/wallet/cards/card-view'

const LAPIS = '#142c73'

function sixDigits(colour: string | undefined): string | undefined {
  if (colour && /^#[0-9a-f]{3}$/i.test(colour)) return colour.replace(/[0-9a-f]/gi, '$&$&')
  return colour && /^#[0-9a-f]{6}$/i.test(colour) ? colour : undefined
}

function luminance(colour: string): number {
  return [0.2126, 0.7152, 0.0722].reduce((sum, weight, index) => {
    const channel = Number.parseInt(colour.slice(1 + index * 2, 3 + index * 2), 16) / 255
    return sum + weight * (channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4)
  }, 0)
}

function contrast(a: string, b: string): number {
  const [first, second] = [luminance(a) + 0.05, luminance(b) + 0.05]
  return Math.max(first / second, second / first)
}

/** An issuer's colours, as far as they are plain colours that can be read on each other. */
export function cardColours(look: Pick<CardLook, 'backgroundColor' | 'textColor'>): {
  backgroundColor: string
  color: string
} {
  const backgroundColor = sixDigits(look.backgroundColor) ?? LAPIS
  const readable = [sixDigits(look.textColor), '#ffffff'].find((text) => text && contrast(text, backgroundColor) >= 4.5)
  return { backgroundColor, color: readable ?? '#000000' }
}
