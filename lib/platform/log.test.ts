import { expect, test } from 'vitest'
import { describeFault } from './log'

test('a fault is its type, its code and its frames', () => {
  expect(describeFault(Object.assign(new TypeError('Mustermann'), { code: 'P2002' }))).toEqual({
    type: 'TypeError',
    code: 'P2002',
    stack: expect.arrayContaining([expect.stringContaining('log.test.ts')]),
  })
})

test.each([
  ['a message that looks like a frame', new Error('bad value:\n    at Mustermann (x.js:1:1)')],
  ['a code that is free text', Object.assign(new Error('refused'), { code: 'no Mustermann here' })],
  ['a code that is an object', Object.assign(new Error('refused'), { code: { name: 'Mustermann' } })],
  ['a cause', new Error('refused', { cause: 'Mustermann' })],
  ['a thrown text', 'Mustermann'],
])('%s stays out', (_, error) => {
  expect(JSON.stringify(describeFault(error))).not.toContain('Mustermann')
})
