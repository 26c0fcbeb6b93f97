/** The least round number that is no smaller than `highest`, and whose half is whole too. */
export function axisTop(highest: number): number {
  const unit = 10 ** Math.floor(Math.log10(Math.max(highest, 1)))
  return unit * ([1, 2, 4, 6, 8].find((step) => step * unit >= Math.max(highest, 4)) ?? 10)
}
