import { expect, it } from 'vitest'
import { createMemo } from './memo'

it('forgets the least recently used result once it is full', () => {
  const memo = createMemo(2)
  for (const key of ['a', 'b', 'a', 'c']) memo(key, () => 'old')
  expect(['a', 'c', 'b'].map((key) => memo(key, () => 'new'))).toEqual(['old', 'old', 'new'])
})
