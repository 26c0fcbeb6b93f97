// A registered symbol, since Next.js may load this module more than once, and no JSON can forge it.
const FULL_DATE: unique symbol = Symbol.for('tessera.mdoc.full-date')

export type FullDate = { readonly [FULL_DATE]: true; readonly text: string }

export type MdocValue =
  string | number | boolean | null | Uint8Array | FullDate | MdocValue[] | { [name: string]: MdocValue }

/** Marks text to be written under tag 1004 unchanged: `1975-00-00` is how an ID card records an unknown birthday. */
export const fullDate = (text: string): FullDate => ({ [FULL_DATE]: true, text })

export const isFullDate = (value: unknown): value is FullDate =>
  typeof value === 'object' && value !== null && FULL_DATE in value
