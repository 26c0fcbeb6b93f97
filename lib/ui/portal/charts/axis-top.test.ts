import { expect, test } from 'vitest'
import { axisTop } from './axis-top'

test.each([
  [0, 4],
  [4, 4],
  [5, 6],
  [9, 10],
  [10, 10],
  [11, 20],
  [81, 100],
  [4321, 6000],
])('an axis for %i ends at %i', (highest, top) => {
  expect(axisTop(highest)).toBe(top)
})
