import { expect, test } from 'vitest'
import { cardColours } from './card-colours'

test("keeps an issuer's readable colours", () => {
  expect(cardColours({ backgroundColor: '#063', textColor: '#FFEECC' })).toEqual({
    backgroundColor: '#006633',
    color: '#FFEECC',
  })
})

test('replaces text that could not be read', () => {
  expect(cardColours({ backgroundColor: '#ffff00', textColor: '#ffffff' }).color).toBe('#000000')
})

test('lets nothing but a plain colour into the style', () => {
  expect(cardColours({ backgroundColor: 'url(https://issuer.example/seen)' })).toEqual(cardColours({}))
})
