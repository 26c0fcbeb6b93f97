import { hexToBytes } from '@noble/hashes/utils.js'
import { type Bytes, fromBase64 } from './bytes'

/** A Markdown fence, the `>` of a quoted mail, or a comment line. */
const LINE_MARKS = /^[ \t]{0,16}(?:```.*|#.*|>[> ]*)/gm
/** Line ends written as `\n`, a shell's `\` before one, and what cannot be seen. */
const GAPS = /\\[rnt]|[\\\s\p{Cf}"'`‘’“”„«»]/gu

/** The first or the last line of PEM, whatever its label. Word processors turn hyphens into dashes. */
export const ARMOUR = /[-–—]{2,5} ?(?:BEGIN|END) \w(?:-?[\w #+]){0,40}[-–—]{2,5}/g

/** Every line keeps its number. */
export const withoutLineMarks = (text: string): string => text.replace(LINE_MARKS, '')

/** A token or an encoding without what copying, wrapping and quoting add to it. */
export const withoutPadding = (text: string): string =>
  withoutLineMarks(text).replace(ARMOUR, '').replace(GAPS, '').replace(/[,;]$/, '')

/** The bytes that hex, base64 or base64url stand for, or nothing if the text is none of them. */
export function decodePasted(text: string): Bytes | undefined {
  // `h'…'` is how CBOR tools print bytes.
  const bare = withoutPadding(text.replace(/^\s*h'/, ''))
  const hex = bare.replace(/0x|[:,]/gi, '')
  if (/^[\da-f]+$/i.test(hex) && hex.length % 2 === 0) return new Uint8Array(hexToBytes(hex))
  try {
    const base64 = decodeURIComponent(bare).replaceAll('-', '+').replaceAll('_', '/')
    return base64 ? fromBase64(base64.replace(/={1,2}$/, '')) : undefined
  } catch {
    return undefined
  }
}
