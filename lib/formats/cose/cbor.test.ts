import { expect, it } from 'vitest'
import { hex } from '../testing/fixtures'
import { outcome } from '../testing/outcome'
import { decodeCbor, encodeCbor, Tagged } from './cbor'

it('writes shortest heads and keeps the order of a map', () => {
  expect(encodeCbor({ b: [24, -1], a: new Tagged(1004, 'x'), c: undefined })).toEqual(
    hex('a2616282181820' + '6161d903ec6178'),
  )
})

it('writes a received tag 24 back unchanged, however long its heads', () => {
  const received = hex('81d900185a00000001a0')
  expect(encodeCbor(decodeCbor('value', received))).toEqual(received)
})

it('keeps integer and text keys apart', () => {
  expect([...decodeCbor('value', hex('a218210162333302')).keys()]).toEqual([33, '33'])
})

it.each([
  ['nothing', ''],
  ['trailing bytes', '0000'],
  ['a repeated key', 'a201010102'],
  ['a length beyond the input', '9affffffff'],
  ['text that is not UTF-8', '61ff'],
  ['tag 24 around text', 'd8186161'],
  ['endless nesting', '81'.repeat(200_000)],
])('refuses %s', async (_, input) => expect(await outcome(() => decodeCbor('value', hex(input)))).toBe('malformed'))
