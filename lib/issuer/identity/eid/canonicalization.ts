import { ExclusiveCanonicalization } from 'xml-crypto'

export const EXCLUSIVE = 'http://www.w3.org/2001/10/xml-exc-c14n#'

/** The library sorts prefixes by locale. The standard sorts by code point, so that `S` comes before `ds`. */
export class Exclusive extends ExclusiveCanonicalization {
  override nsCompare(a: { prefix: string }, b: { prefix: string }): number {
    return Buffer.compare(Buffer.from(a.prefix), Buffer.from(b.prefix))
  }
}
