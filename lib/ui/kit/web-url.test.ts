import { expect, test } from 'vitest'
import { webUrl } from './web-url'

test('accepts web addresses', () => {
  expect(webUrl('https://shop.example/return?code=1')?.href).toBe('https://shop.example/return?code=1')
  expect(webUrl('http://localhost:4000/return')?.port).toBe('4000')
})

test.each([
  'javascript:alert(1)',
  ' JavaScript:alert(1)',
  'data:text/html,hi',
  'http://shop.example/',
  'https://bank.example@shop.example/',
  '/relative',
  undefined,
])('refuses %s', (link) => {
  expect(webUrl(link)).toBeUndefined()
})
